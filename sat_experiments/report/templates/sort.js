// A cell that starts with a number sorts by it, and before any that does not.
function compareCells(a, b) {
  const [x, y] = [a, b].map((text) => parseFloat(text.replaceAll(",", "").replace("∞", "Infinity")));
  if (isNaN(x) && isNaN(y)) return a.localeCompare(b, "en", { numeric: true });
  return isNaN(x) - isNaN(y) || x - y;
}

for (const heading of document.querySelectorAll("th")) {
  heading.addEventListener("click", () => {
    const table = heading.closest("table");
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    const text = (row) => row.cells[heading.cellIndex].textContent;
    for (const other of table.querySelectorAll("th")) other.ariaSort = null;
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    const body = table.tBodies[0];
    [...body.rows].sort((a, b) => sign * compareCells(text(a), text(b))).forEach((row) => body.append(row));
  });
}
