// Which elements the table lists and the view colours.

const SEARCHED = ["name", "mark", "modelMark", "section", "guid", "protection", "why"];

class Filters {
  constructor(data, onChange) {
    Object.assign(this, { data, onChange, subjects: null });
    const byMark = new Intl.Collator("en", { numeric: true }).compare;
    this.elements = [...data.elements].sort((a, b) => byMark(a.mark ?? "Z", b.mark ?? "Z"));
    this.texts = this.elements.map((element) =>
      SEARCHED.map((key) => element[key])
        .join("\n")
        .toLowerCase(),
    );
    const used = (key) => new Set(data.elements.map((element) => element[key]));
    const fill = (id, options) => byId(id).append(...options.map(([value, label]) => new Option(label, value)));
    fill(
      "storey",
      data.storeys.map((storey, place) => [place, storey || "No storey"]),
    );
    fill(
      "verdict",
      Object.entries(data.verdicts).map(([verdict, look]) => [verdict, look.label]),
    );
    fill(
      "role",
      [...used("role")].sort().map((role) => [role, role]),
    );
    byId("storey").hidden = data.storeys.length < 2;
    for (const id of ["search", "verdict", "role"]) byId(id).oninput = () => onChange(false);
    byId("storey").oninput = () => onChange(true);
    byId("clear").onclick = () => this.only(null);
  }

  /** Shows the elements with these GlobalIds, and drops the other filters. */
  only(subjects, label) {
    for (const id of ["search", "storey", "verdict", "role"]) byId(id).value = "";
    this.subjects = subjects && new Set(subjects);
    Object.assign(byId("clear"), { hidden: !subjects, textContent: `× ${label}`, title: "Show all again" });
    this.onChange(true);
  }

  /** A test for being on the chosen storey. */
  onStorey() {
    const storey = this.data.storeys[byId("storey").value];
    return (element) => storey === undefined || (element.storey ?? "") === storey;
  }

  matching() {
    const [verdict, role, isOnStorey] = [byId("verdict").value, byId("role").value, this.onStorey()];
    const words = byId("search").value.toLowerCase().split(/\s+/);
    return this.elements.filter(
      (element, place) =>
        isOnStorey(element) &&
        (!verdict || element.verdict === verdict) &&
        (!role || element.role === role) &&
        (!this.subjects || this.subjects.has(element.guid)) &&
        words.every((word) => this.texts[place].includes(word)),
    );
  }
}
