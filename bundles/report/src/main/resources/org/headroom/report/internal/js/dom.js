// Builds elements. Text only ever enters the page as text nodes, so no name can become markup.

/**
 * @param {string} tag a tag, then any classes, as in "p.note"
 * @param {...(Node|string|null|false|Array)} children
 */
function el(tag, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = document.createElement(name);
  if (classes.length) node.className = classes.join(" ");
  node.append(...children.flat().filter(Boolean));
  return node;
}

/** Appends a new element to a parent, and returns it. */
function add(parent, tag, ...children) {
  return parent.appendChild(el(tag, ...children));
}

/** An element of a drawing. */
function svg(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children.flat().filter(Boolean));
  return node;
}

function link(text, href) {
  return Object.assign(el("a", text), { href });
}

function button(text, onclick) {
  return Object.assign(el("button", text), { type: "button", onclick });
}

/** A labelled list to choose from. `onchange` gets the position of the choice. */
function choice(label, options, onchange, selected = 0) {
  const select = el(
    "select",
    options.map((text) => el("option", text)),
  );
  select.selectedIndex = selected;
  select.onchange = () => onchange(select.selectedIndex);
  return el("label", el("span", label), select);
}

function heading(main, kind, title, subtitle) {
  document.title = `${title} · Headroom`;
  add(main, "header", el("p.kind", `Headroom · ${kind}`), el("h1", title), el("p.note", subtitle));
}

function section(main, title, note) {
  return add(main, "section", el("h2", title), note && el("p.note", note));
}

/** A box of sentences, if there are any. Its tone is "warning" or "finding". */
function callout(parent, tone, title, sentences) {
  if (sentences.length) {
    add(
      parent,
      `div.callout.${tone}`,
      el("h3", title),
      el(
        "ul",
        sentences.map((s) => el("li", s)),
      ),
    );
  }
}

/** @param {Array<[string, string, string]|false>} all each a label, a figure and a remark */
function cards(parent, all) {
  const card = ([label, value, remark]) =>
    el("div", el("dt", label), el("dd.figure", value), el("dd.note", remark));
  add(parent, "dl.cards", all.filter(Boolean).map(card));
}

/** Links to the page's sections, put where `nav` stands. */
function contents(nav, main) {
  main.querySelectorAll("section > h2").forEach((title, i) => {
    title.id = `part-${i + 1}`;
    nav.append(link(title.textContent, `#${title.id}`));
  });
}
