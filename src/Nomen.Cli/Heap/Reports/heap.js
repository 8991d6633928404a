
"use strict";

// The picture is one stop for Tab, and the arrows move within it.
{
  const icicle = document.querySelector(".icicle");
  const detail = document.querySelector(".detail");
  const root = icicle.firstElementChild;
  const boxOf = node => node.firstElementChild;
  const parentOf = node => node.parentElement.closest(".node");
  const isShown = node => node?.checkVisibility();
  const zoomed = () => icicle.querySelector(".zoomed") ?? root;

  function zoomTo(node) {
    zoomed().classList.remove("zoomed");
    node.classList.toggle("zoomed", node !== root);
    boxOf(node).focus();
  }

  function describe(box) {
    if (box) detail.textContent = box.getAttribute("aria-label");
  }

  const neighbours = {
    ArrowUp: node => node.previousElementSibling,
    ArrowDown: node => node.nextElementSibling,
    ArrowLeft: parentOf,
    ArrowRight: node => [...node.querySelectorAll(":scope > .below > .node")].find(isShown),
  };

  for (const box of icicle.querySelectorAll("button")) box.tabIndex = box === boxOf(root) ? 0 : -1;

  icicle.addEventListener("focusin", event => {
    for (const box of icicle.querySelectorAll('[tabindex="0"]')) box.tabIndex = -1;
    event.target.tabIndex = 0;
    describe(event.target);
  });
  icicle.addEventListener("mouseover", event => describe(event.target.closest("button")));
  icicle.addEventListener("click", event => {
    const node = event.target.closest("button")?.parentElement;
    if (node) zoomTo(node === zoomed() ? parentOf(node) ?? root : node);
  });
  icicle.addEventListener("keydown", event => {
    if (event.key === "Escape") zoomTo(parentOf(zoomed()) ?? root);
    if (!(event.key in neighbours)) return;

    event.preventDefault();
    const next = neighbours[event.key](event.target.closest(".node"));
    if (isShown(next)) boxOf(next).focus();
  });
}

// Figures sort from the largest, and words from the first. A second press turns the order round.
for (const heading of document.querySelectorAll("thead th")) {
  heading.firstElementChild.addEventListener("click", () => {
    const isFigure = heading.classList.contains("figure");
    const descends = heading.ariaSort ? heading.ariaSort === "ascending" : isFigure;
    const cellOf = row => row.cells[heading.cellIndex];
    const compare = isFigure
      ? (one, other) => cellOf(one).dataset.value - cellOf(other).dataset.value
      : (one, other) => cellOf(one).textContent.localeCompare(cellOf(other).textContent);

    for (const other of heading.parentElement.cells) other.ariaSort = null;
    heading.ariaSort = descends ? "descending" : "ascending";
    const body = heading.closest("table").tBodies[0];
    body.append(...[...body.rows].sort((one, other) => (descends ? -1 : 1) * compare(one, other)));
  });
}
