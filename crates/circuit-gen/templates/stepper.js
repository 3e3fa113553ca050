"use strict";

/**
 * @typedef {object} Circuit
 * @property {"multiplier" | "divider" | "encoder" | "decoder"} circuit
 * @property {number[][]} sums
 * @property {number[][]} products
 * @property {number[]} taps
 * @property {number} scale
 * @property {number[]} repair
 * @property {number} length
 * @property {boolean} extended
 * @property {number} capability
 * @property {boolean} burst
 * @property {Record<string, number>} detector
 *
 * @typedef {object} Shift One clock edge. `register` is what the stages hold after it.
 * @property {number[]} register
 * @property {number} [input]
 * @property {number} [rail]
 * @property {number} [buffered]
 * @property {number} [error]
 * @property {number} [output]
 * @property {boolean} [isParity]
 */

/** A textbook circuit, as `circuit-gen trace` runs it. Words are lowest power first. */
class Model {
  /** @param {Circuit} design */
  constructor(design) {
    this.design = design;
    this.order = design.sums.length;
  }

  /** @param {number} a @param {number} b */
  add(a, b) {
    return this.design.sums[a][b];
  }

  /** @param {number} a @param {number} b */
  multiply(a, b) {
    return this.design.products[a][b];
  }

  /** @param {number} a */
  negate(a) {
    return this.design.sums[a].indexOf(0);
  }

  /**
   * @param {Circuit["circuit"]} circuit
   * @param {number[]} register
   * @param {number | undefined} input Absent once the gate has closed.
   * @param {number} buffered
   * @returns {Shift}
   */
  shift(circuit, register, input, buffered) {
    const { taps, scale, repair, detector } = this.design;
    const top = register[register.length - 1];
    const din = input ?? 0;
    /** @type {Shift} */
    const shift = { input, register };
    if (circuit === "multiplier") {
      shift.rail = din;
      shift.output = this.add(top, this.multiply(scale, din));
    } else if (circuit === "divider") {
      shift.rail = shift.output = this.multiply(scale, top);
    } else if (circuit === "encoder") {
      shift.rail = input === undefined ? 0 : this.add(top, din);
      shift.output = input ?? this.negate(top);
    } else {
      shift.rail = top;
      if (input === undefined) {
        shift.buffered = buffered;
        shift.error = detector[register.map((symbol) => symbol.toString(16)).join("")] ?? 0;
        shift.output = this.add(buffered, this.negate(shift.error));
      }
    }
    const lowEnd = circuit === "divider" || circuit === "decoder" ? din : 0;
    shift.register = taps.map((tap, stage) => {
      const tapped = this.add(register[stage - 1] ?? lowEnd, this.multiply(shift.rail ?? 0, tap));
      return this.add(tapped, this.multiply(shift.error ?? 0, repair[stage]));
    });
    return shift;
  }

  /** @param {Circuit["circuit"]} circuit @param {number[]} word */
  run(circuit, word) {
    const { taps, length, extended } = this.design;
    const sent = [...word].reverse();
    const receivedParity = extended && circuit === "decoder" ? sent.pop() : undefined;
    let register = taps.map(() => 0);
    /** @type {Shift[]} */
    const shifts = [];
    /** @param {number | undefined} input @param {number} buffered */
    const clock = (input, buffered = 0) => {
      shifts.push(this.shift(circuit, register, input, buffered));
      register = shifts[shifts.length - 1].register;
    };
    sent.forEach((symbol) => clock(symbol));
    if (receivedParity !== undefined) shifts.push({ input: receivedParity, register, isParity: true });
    const more = { multiplier: taps.length, divider: 0, encoder: taps.length, decoder: length }[circuit];
    for (let at = 0; at < more; at++) clock(circuit === "multiplier" ? 0 : undefined, sent[at]);
    if (extended) {
      const output = this.negate(outputOf(shifts).reduce((sum, symbol) => this.add(sum, symbol)));
      const error = receivedParity === undefined ? undefined : this.add(receivedParity, this.negate(output));
      shifts.push({ register, buffered: receivedParity, error, output, isParity: true });
    }
    return shifts;
  }

  /** The number of symbols corrected, or null for an uncorrectable word. @param {Shift[]} shifts */
  verdict(shifts) {
    const fired = shifts.flatMap((shift, index) => (shift.error ? [index] : []));
    const extent = this.design.burst && fired.length ? fired[fired.length - 1] - fired[0] + 1 : fired.length;
    const explained = shifts[shifts.length - 1].register.every((symbol) => symbol === 0);
    return explained && extent <= this.design.capability ? fired.length : null;
  }

  /** @param {number[]} word */
  spell(word) {
    return word.join(this.order > 10 ? "," : "");
  }

  /** The word that `text` spells, or what is wrong with it. @param {string} text */
  read(text) {
    const body = text.normalize("NFKC").replace(/[\s,;()[\]]+/g, " ").trim();
    const cells = this.order > 10 ? body.split(" ") : [...body.replaceAll(" ", "")];
    const stranger = cells.find((cell) => !/^\d+$/.test(cell) || Number(cell) >= this.order);
    if (body === "" || stranger !== undefined) return `Type symbols from 0 to ${this.order - 1}.`;
    const { circuit, length, taps } = this.design;
    const wanted = length - taps.length;
    if (circuit === "encoder" || circuit === "decoder") {
      if (cells.length !== wanted) return `A message has ${wanted} symbols, not ${cells.length}.`;
    }
    return cells.map(Number);
  }
}

/** @param {Shift[]} shifts */
function outputOf(shifts) {
  return shifts.flatMap((shift) => shift.output ?? []).reverse();
}

/** @param {number[]} word */
function polynomial(word) {
  const terms = word.flatMap((coefficient, power) => {
    if (coefficient === 0) return [];
    if (power === 0) return `${coefficient}`;
    return `${coefficient === 1 ? "" : coefficient}x${power === 1 ? "" : `^${power}`}`;
  });
  return terms.reverse().join(" + ") || "0";
}

/** Sets the digits after each ^ as a superscript. @param {HTMLElement} element @param {string} text */
function typeset(element, text) {
  element.replaceChildren(
    ...text.split(/\^(\d+)/).map((run, index) => {
      return index % 2 ? Object.assign(document.createElement("sup"), { textContent: run }) : run;
    }),
  );
}

/** The controls, schematic and table of one circuit. */
class Panel {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.model = new Model(JSON.parse(root.dataset.design ?? ""));
    this.circuit = this.model.design.circuit;
    this.field = /** @type {HTMLInputElement} */ (this.find("input"));
    /** The error added to each position. @type {number[]} */
    this.errors = [];
    /** What enters the circuit. @type {number[]} */
    this.word = [];
    /** @type {Shift[]} */
    this.shifts = [];
    this.done = 0;
    this.field.addEventListener("input", () => this.load());
    for (const [action, step] of Object.entries({ first: -Infinity, back: -1, next: 1, last: Infinity })) {
      this.find(`[data-action=${action}]`).addEventListener("click", () => this.show(this.done + step));
    }
    root.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (step && event.target !== this.field) this.show(this.done + step);
    });
    this.load();
  }

  /** @param {string} selector */
  find(selector) {
    return /** @type {HTMLElement} */ (this.root.querySelector(selector));
  }

  load() {
    const typed = this.model.read(this.field.value);
    const isValid = typeof typed !== "string";
    this.find(".complaint").textContent = isValid ? "" : typed;
    this.word = isValid ? typed : [];
    if (this.circuit === "decoder") {
      const codeword = isValid ? outputOf(this.model.run("encoder", typed)) : [];
      this.word = codeword.map((symbol, position) => this.model.add(symbol, this.errors[position] ?? 0));
      this.find(".received").replaceChildren(...this.word.map((_, position) => this.toggle(position)));
    }
    this.shifts = isValid ? this.model.run(this.circuit, this.word) : [];
    this.find("tbody").replaceChildren(...this.shifts.map((shift, index) => this.row(shift, index)));
    this.show(0);
  }

  /** A button that steps through the error values of one position. @param {number} position */
  toggle(position) {
    const button = document.createElement("button");
    button.textContent = `${this.word[position]}`;
    button.title = `position ${position}`;
    button.setAttribute("aria-pressed", `${Boolean(this.errors[position])}`);
    button.addEventListener("click", () => {
      this.errors[position] = ((this.errors[position] ?? 0) + 1) % this.model.order;
      this.load();
      this.find(`.received :nth-child(${position + 1})`).focus();
    });
    return button;
  }

  /** @param {Shift} shift @param {number} index */
  row(shift, index) {
    const { length, extended } = this.model.design;
    const isDecoder = this.circuit === "decoder";
    let note = isDecoder && index + 1 === length ? "syndrome" : "";
    if (shift.error) note = `detector fires: position ${this.shifts.length - 1 - index}`;
    if (shift.isParity) note = shift.error ? "parity bit disagrees" : "parity bit";
    const cells = [index + 1, shift.input, this.model.spell(shift.register), polynomial(shift.register)];
    if (isDecoder) cells.push(shift.buffered, shift.error);
    cells.push(shift.output);
    if (isDecoder || extended) cells.push(note);
    const row = document.createElement("tr");
    for (const cell of cells) typeset(row.insertCell(), `${cell ?? ""}`);
    row.classList.toggle("fires", Boolean(shift.error));
    row.addEventListener("click", () => this.show(index + 1));
    return row;
  }

  /** What each net of the schematic carries, between one edge and the next. */
  nets() {
    const { taps, length } = this.model.design;
    /** @type {Partial<Shift>} */
    const { input, rail, buffered, error, output, register: next } = this.shifts[this.done] ?? {};
    /** @type {Record<string, number | undefined>} */
    const nets = { input, rail, buffered, error, output };
    (this.shifts[this.done - 1]?.register ?? taps.map(() => 0)).forEach((symbol, stage) => {
      nets[`stage${stage}`] = symbol;
      nets[`inverted${stage}`] = Number(symbol === 0);
      nets[`next${stage}`] = rail === undefined ? undefined : next?.[stage];
    });
    const entered = this.shifts.slice(0, this.done).filter((shift) => !shift.isParity).reverse();
    for (let cell = 0; cell < length; cell++) nets[`buffer${cell}`] = entered[cell]?.input;
    return nets;
  }

  /** @param {number} done The number of shifts that have happened. */
  show(done) {
    this.done = Math.max(0, Math.min(done, this.shifts.length));
    const nets = this.nets();
    for (const slot of this.root.querySelectorAll("[data-value]")) {
      slot.textContent = `${nets[slot.getAttribute("data-value") ?? ""] ?? ""}`;
    }
    const sendsChecks = this.shifts.length > 0 && nets.input === undefined;
    /** @type {Record<string, boolean>} */
    const absent = { "switch-message": sendsChecks, "switch-checks": !sendsChecks };
    for (const wire of this.root.querySelectorAll("[data-net]")) {
      const net = wire.getAttribute("data-net") ?? "";
      wire.classList.toggle("active", Boolean(nets[net in absent ? "output" : net]));
      wire.setAttribute("visibility", absent[net] ? "hidden" : "visible");
    }
    const rows = [...this.root.querySelectorAll("tbody tr")];
    rows.forEach((row, index) => {
      row.classList.toggle("current", index + 1 === this.done);
      row.classList.toggle("future", index >= this.done);
    });
    const current = /** @type {HTMLElement | undefined} */ (rows[this.done - 1]);
    const frame = this.find(".trace");
    frame.scrollTop = (current?.offsetTop ?? 0) - frame.clientHeight / 2;
    this.find(".progress").textContent = `after shift ${this.done} of ${this.shifts.length}`;
    const isOver = this.done > 0 && this.done === this.shifts.length;
    typeset(this.find(".result"), isOver ? this.result() : "");
  }

  result() {
    const model = this.model;
    const output = outputOf(this.shifts);
    /** @param {string} label @param {number[]} word */
    const line = (label, word) => `${label} ${model.spell(word)} = ${polynomial(word)}`;
    if (this.circuit === "multiplier") return line("product", output);
    if (this.circuit === "divider") {
      const remainder = this.shifts[this.shifts.length - 1].register;
      const quotient = output.slice(0, Math.max(1, output.length - remainder.length));
      return `${line("quotient", quotient)}\n${line("remainder", remainder)}`;
    }
    const codeword = `codeword ${model.spell(output)}`;
    if (this.circuit === "encoder") return codeword;
    const errors = model.verdict(this.shifts);
    if (errors === null) return "verdict uncorrectable";
    const message = output.slice(model.design.taps.length - model.design.length);
    return `${codeword}\nmessage ${model.spell(message)}\nerrors ${errors}`;
  }
}

/** Downloads a figure as it stands, values included. @param {HTMLAnchorElement} link */
function save(link) {
  const picture = /** @type {SVGElement} */ (link.closest("figure")?.querySelector("svg"));
  const source = new XMLSerializer().serializeToString(picture);
  link.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(source)}`;
}

for (const root of document.querySelectorAll(".stepper")) new Panel(/** @type {HTMLElement} */ (root));
for (const link of document.querySelectorAll("a")) {
  if (link.download) link.addEventListener("click", () => save(link));
}
