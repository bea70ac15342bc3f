// Draws each page, untouched, in a frame of each width, and lists what a reader would find wrong with it.
// Browser.cs loads this, calls probe(), and reads the result from the page's title.

const slack = 1; // Boxes are rounded to pixels.
const all = (parent, selector) => [...parent.querySelectorAll(selector)];
const box = element => element.getBoundingClientRect();
const style = element => element.ownerDocument.defaultView.getComputedStyle(element);
const words = element => element.textContent.slice(0, 60);

function sticksOut(inner, outer) {
  const [a, b] = [box(inner), box(outer)];
  return Math.max(b.left - a.left, a.right - b.right, b.top - a.top, a.bottom - b.bottom) > slack;
}

// A formula is cut by the edge of the page, of a table's cell, or of any box around it that hides what sticks out.
// Whether a whole table may scroll is a matter for cutTables.
function* clippedEquations(page) {
  for (const formula of all(page, "math")) {
    const parts = [formula, ...formula.children].filter(part => box(part).width > 0);
    for (let around = formula.parentElement; around && !around.matches(".scroll"); around = around.parentElement) {
      const hides = around.matches("html, td, th") || style(around).overflowX !== "visible";
      if (hides && parts.some(part => sticksOut(part, around))) {
        yield `clipped equation: ${words(formula)}`;
        break;
      }
    }
  }
}

// A root or a bracket must be drawn, or else be a glyph that has grown as tall as what it holds.
function* shortSigns(page, hasMathsFont) {
  for (const sign of all(page, ".root, .round, .square, .bars")) {
    const { backgroundImage, borderLeftWidth } = style(sign);
    const isDrawn = backgroundImage !== "none" || parseFloat(borderLeftWidth) > 0;
    if (!isDrawn || all(sign, ":scope > :not(.spelt)").some(part => sticksOut(part, sign))) {
      yield `short sign: ${words(sign)}`;
    }
  }
  const fences = all(page, "mrow > mo:first-child:not([stretchy])").filter(sign => "([{|⟨".includes(sign.textContent));
  for (const sign of hasMathsFont ? [] : [...all(page, "msqrt"), ...fences]) {
    yield `short sign: ${words(sign)}`;
  }
}

// The length of the longest sequence of symbols that two lists share.
function shared(first, second) {
  let row = Array(second.length + 1).fill(0);
  for (const symbol of first) {
    const next = [0];
    second.forEach((other, j) => next.push(symbol === other ? row[j] + 1 : Math.max(row[j + 1], next[j])));
    row = next;
  }
  return row.at(-1);
}

// This compares rows of symbols, where the report compares trees. Taking the marked symbols away must lose nothing
// that the forms share, and must leave them equal unless the card names another difference.
function* wrongMarks(page) {
  for (const card of all(page, ".card:has(.form)")) {
    const forms = all(card, ".form").map(form => all(form, "mi, mn, mo"));
    const texts = symbols => symbols.map(symbol => symbol.textContent);
    const whole = forms.map(texts);
    const unmarked = forms.map(symbols => texts(symbols.filter(symbol => !symbol.closest(".changed"))));
    const isSeen = mark => box(mark).width > 3 && style(mark).outlineStyle !== "none";
    const isExplained = card.textContent.includes("differ in one more place");
    if (shared(...unmarked) < shared(...whole)) {
      yield `needless mark: ${card.id}`;
    }
    if (!all(card, ".changed").some(isSeen) || (unmarked[0].join() !== unmarked[1].join() && !isExplained)) {
      yield `missing mark: ${card.id}`;
    }
  }
}

function* deadLinks(page) {
  for (const address of all(page, "a").map(link => link.getAttribute("href"))) {
    if (!address.startsWith("https://") && !(address[0] === "#" && page.getElementById(address.slice(1)))) {
      yield `dead link: ${address}`;
    }
  }
}

// Only on a phone may a table scroll, and then the names of its rows must stay.
function* cutTables(page, width) {
  for (const frame of all(page, ".scroll").filter(frame => frame.scrollWidth > frame.clientWidth + slack)) {
    frame.scrollLeft = frame.scrollWidth;
    const name = frame.querySelector("tbody tr > :first-child");
    if (width > 600 || box(name).left < box(frame).left - slack || style(frame).backgroundImage === "none") {
      yield `cut table: ${words(frame)}`;
    }
    frame.scrollLeft = 0;
  }
}

// A number that lies partly under the names of the rows reads as another number.
function* halfHiddenNumbers(page) {
  for (const frame of all(page, ".scroll:has(> .paper)")) {
    for (const offset of [25, 90, frame.scrollWidth]) {
      frame.scrollLeft = offset;
      const edge = box(frame.querySelector("tbody .line")).right;
      const padding = 4;
      if (all(frame, "td").some(cell => box(cell).left + padding < edge && edge < box(cell).right - padding)) {
        yield `half hidden number: ${words(frame)}`;
      }
    }
    frame.scrollLeft = 0;
  }
}

// After a jump to a claim, the headings of its columns must be seen above it. On a phone its cells name themselves.
function* lostHeadings(page, width) {
  for (const table of width > 900 ? all(page, ".claims") : []) {
    const row = table.querySelector("tr:last-child");
    row.scrollIntoView();
    const heading = box(table.querySelector("th"));
    const bar = page.querySelector(".bar");
    const isBelowTheBar = heading.top >= (bar ? box(bar).bottom : 0) - 2 * slack;
    if (!isBelowTheBar || heading.bottom > box(row).top + slack) {
      yield `lost headings: ${words(row)}`;
    }
  }
}

function* brokenNumbers(page) {
  const text = page.createRange();
  for (const cell of all(page, "td").filter(cell => /^[-+−\d.e()%]+$/.test(cell.textContent.trim()))) {
    text.selectNodeContents(cell);
    if (!cell.querySelector("math") && box(text).height > 2 * parseFloat(style(cell).fontSize)) {
      yield `broken number: ${words(cell)}`;
    }
  }
}

function* badPlots(page) {
  for (const plot of all(page, "svg")) {
    if (!plot.closest("figure")?.querySelector("figcaption") || box(plot).width < 250 || plot.getBBox().height < 200) {
      yield `plot that is not drawn or has no caption: ${words(plot).trim()}`;
    }
  }
}

function* badPage(page) {
  const { scrollWidth, clientWidth, scrollHeight } = page.documentElement;
  if (scrollWidth > clientWidth) {
    yield `wide page: ${scrollWidth} px`;
  }
  page.defaultView.scrollTo(0, scrollHeight);
  const wayBack = page.querySelector("#contents") && box(page.querySelector('a[href="#contents"]'));
  if (wayBack && (wayBack.top < -slack || wayBack.bottom > page.defaultView.innerHeight)) {
    yield "contents out of reach";
  }
}

// Only a maths font lets a bracket grow. This asks for the fonts that the page asks for.
function bracketsGrow(page) {
  page.body.insertAdjacentHTML("afterbegin", '<math><mo>(</mo><mspace height="40px" depth="40px"/></math>');
  const grows = box(page.body.firstChild.firstChild).height > 60;
  page.body.firstChild.remove();
  return grows;
}

function faults(frame, width, hasMathsFont) {
  frame.width = width;
  const page = frame.contentDocument;
  all(page, "details").forEach(fold => (fold.open = true));
  const checks = [clippedEquations(page), shortSigns(page, hasMathsFont), wrongMarks(page), deadLinks(page),
    cutTables(page, width), halfHiddenNumbers(page), lostHeadings(page, width), brokenNumbers(page), badPlots(page),
    badPage(page)];
  return checks.flatMap(check => [...check]).map(fault => `${fault} (at ${width} px)`);
}

function probe(widths) {
  const seen = {};
  for (const frame of all(document, "iframe")) {
    const page = frame.contentDocument;
    const hasMathsFont = bracketsGrow(page);
    seen[frame.name] = {
      hasMathsFont,
      formulas: all(page, "math").length,
      cards: all(page, ".card:has(.form)").length,
      faults: widths.flatMap(width => faults(frame, width, hasMathsFont)),
    };
  }
  document.title = encodeURIComponent(JSON.stringify(seen));
}
