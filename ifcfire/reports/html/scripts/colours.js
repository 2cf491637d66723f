// The ways to colour the members: each is a list of bands, and a member takes the first that it fits.

const NO_VALUE = "#a0a8b4";

/** What needs no action is pale, so that a failure shows through a dense frame. */
const paler = (colour) => new THREE.Color(colour).lerp(new THREE.Color("white"), 0.38).getStyle();

const selectionColour = (scheme) => (scheme === "verdict" ? "#0a6cff" : "#ff8a00");

function colourBands(data, scheme) {
  if (scheme === "verdict") {
    return Object.entries(data.verdicts).map(([verdict, look]) => ({
      label: look.label,
      colour: verdict === "fail" || verdict === "undetermined" ? look.line : paler(look.line),
      fits: (member) => member.verdict === verdict,
    }));
  }
  // No red or green here, which would be taken for a verdict.
  if (scheme === "sides") {
    return ["#a0a8b4", "#6fd0d8", "#35a7c9", "#2c6fd1", "#a53fa8"].map((colour, sides) => ({
      label: `Heated on ${sides} ${sides === 1 ? "side" : "sides"}`,
      colour,
      fits: (member) => member.sides === sides,
    }));
  }
  const isSteel = (member) => member.material.startsWith("steel");
  const limits = [0, 100, 150, 200, 300, Infinity];
  const bands = ["#7fd3e0", "#3fa0dc", "#3a5fcd", "#8a3fc0", "#4a0d5c"].map((colour, i) => ({
    label: `Am/V ${limits[i + 1] === Infinity ? `over ${limits[i]}` : `${limits[i]}–${limits[i + 1]}`} m⁻¹`,
    colour,
    fits: (member) => isSteel(member) && member.factor <= limits[i + 1],
  }));
  return [...bands, { label: "Not steel", colour: NO_VALUE, fits: () => true }];
}

/** Returns each member's colour, and lists the bands in use with their counts. */
function colourMembers(members, bands, legend) {
  const counts = bands.map(() => 0);
  const colours = new Map();
  const parsed = bands.map((band) => new THREE.Color(band.colour));
  for (const member of members) {
    const place = bands.findIndex((band) => band.fits(member));
    counts[place] += 1;
    colours.set(member, parsed[place]);
  }
  const entries = bands.map((band, place) => {
    const swatch = make("i");
    swatch.style.background = band.colour;
    return make("li", swatch, `${band.label} (${thousands(counts[place])})`);
  });
  legend.replaceChildren(...entries.filter((_, place) => counts[place]));
  return colours;
}
