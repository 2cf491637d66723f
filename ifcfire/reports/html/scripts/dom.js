// Builds elements. Strings always become text nodes, so nothing from a model is read as markup.

const byId = (id) => document.getElementById(id);

/** `kind` is a tag with any classes: "p.muted". Children that are false, null or "" are left out. */
function make(kind, ...children) {
  const [tag, ...classes] = kind.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  node.append(...children.flat().filter(Boolean));
  return node;
}

function button(kind, onclick, ...children) {
  return Object.assign(make(`button${kind}`, ...children), { onclick });
}

/** A list of [name, value], without those that have no value. */
function facts(pairs) {
  return make(
    "dl",
    pairs.flatMap(([name, value]) => (value ? [make("dt", name), make("dd", value)] : [])),
  );
}

const fixed = (value, decimals = 0) => value?.toFixed(decimals) ?? "";

/** For a resistance: 59.7 minutes are not 60. */
const roundedDown = (value) => (value === undefined ? "" : String(Math.floor(value)));

const withUnit = (text, unit) => text && `${text} ${unit}`;

const thousands = (count) => count.toLocaleString("en");

function badge(data, verdict) {
  return make(`span.badge.${verdict}`, data.verdicts[verdict].label);
}
