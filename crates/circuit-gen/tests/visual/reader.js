// Plays the reader of the datasheets in this page's frames, and writes down what was seen.
"use strict";

/** @typedef {{circuit: string, typed: string, clicks: number[]}} Exercise */

/** An element's text, with superscripts written as they are typed. @param {Element | null} element */
function plain(element) {
  return (element?.innerHTML ?? "").replace(/<sup>(\d+)<\/sup>/g, "^$1");
}

/** @param {Document} page @param {Exercise} exercise */
function work(page, { circuit, typed, clicks }) {
  const panel = /** @type {HTMLElement} */ (page.querySelector(`#${circuit} .stepper`));
  /** @param {string} selector */
  const click = (selector) => /** @type {HTMLElement} */ (panel.querySelector(selector)).click();
  const field = /** @type {HTMLInputElement} */ (panel.querySelector("input"));
  field.value = typed;
  field.dispatchEvent(new Event("input"));
  for (const position of clicks) click(`.received :nth-child(${position + 1})`);
  const look = () => ({
    row: [...panel.querySelectorAll(".current td")].map(plain),
    values: Object.fromEntries(
      [...panel.querySelectorAll("[data-value]")].map((slot) => [slot.getAttribute("data-value"), slot.textContent]),
    ),
  });
  const [shifts, forwards, backwards] = [panel.querySelectorAll("tbody tr").length, [look()], []];
  for (let shift = 0; shift < shifts; shift++) {
    click("[data-action=next]");
    forwards.push(look());
  }
  const results = plain(panel.querySelector(".result")).split("\n");
  for (let shift = 0; shift <= shifts; shift++) {
    /** @type {ReturnType<typeof look>[]} */ (backwards).unshift(look());
    click("[data-action=back]");
  }
  const received = [...panel.querySelectorAll(".received button")].map(plain);
  return { forwards, backwards, results, received, complaint: plain(panel.querySelector(".complaint")) };
}

/** Lettering that leaves its picture, or runs into other lettering or a box's edge. @param {Document} page */
function collisions(page) {
  /** @param {DOMRect} a @param {DOMRect} b */
  const meet = (a, b) => a.left + 1 < b.right && b.left + 1 < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  /** @param {DOMRect} a @param {DOMRect} b */
  const within = (a, b) => a.left >= b.left && a.right <= b.right && a.top + 2 >= b.top && a.bottom <= b.bottom + 2;
  return [...page.querySelectorAll("svg")].flatMap((picture) => {
    const texts = [...picture.querySelectorAll("text")].filter((text) => text.textContent);
    const frames = texts.map((text) => text.getBoundingClientRect());
    const boxes = [...picture.querySelectorAll("rect")].map((box) => box.getBoundingClientRect());
    const isHit = frames.map(
      (frame, index) =>
        !within(frame, picture.getBoundingClientRect()) ||
        frames.slice(0, index).some((other) => meet(frame, other)) ||
        boxes.some((box) => meet(frame, box) && !within(frame, box)),
    );
    const title = picture.querySelector("title")?.textContent;
    return texts.filter((_, index) => isHit[index]).map((text) => `${title}: ${text.textContent}`);
  });
}

/** How many of the page's links would save a well-formed picture. @param {Document} page */
function savable(page) {
  page.addEventListener("click", (event) => event.preventDefault());
  const links = [...page.querySelectorAll("a")].filter((link) => link.download.endsWith(".svg"));
  return links.filter((link) => {
    link.click();
    const source = decodeURIComponent(link.href.slice(link.href.indexOf(",") + 1));
    const saved = new DOMParser().parseFromString(source, "image/svg+xml");
    return saved.querySelector("svg > title") && !saved.querySelector("parsererror");
  }).length;
}

window.addEventListener("load", () => {
  const seen = [...document.querySelectorAll("iframe")].map((frame) => {
    const page = /** @type {Document} */ (frame.contentDocument);
    const exercise = JSON.parse(frame.dataset.exercise ?? "");
    if (exercise) return work(page, exercise);
    return { pictures: page.querySelectorAll("svg").length, savable: savable(page), collisions: collisions(page) };
  });
  document.body.textContent = JSON.stringify(seen);
});
