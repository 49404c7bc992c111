// Lays out the blocks of calculations/blocks.py. Their strings are placed as text and never evaluated.
#let package = json(bytes(sys.inputs.package))

#let navy = rgb("1c3557")
#let grey = rgb("4c5564")
#let rule = 0.35pt + rgb("c9ced6")
#let inks = (pass: rgb("17692f"), proposed: rgb("1a56a8"), estimated: rgb("7040a0"), not_checked: rgb("8a5a00"), fail: rgb("b71c1c"))

// A long name with no space in it may break anywhere.
#let unbroken = regex("\S{25,}")
#let plain(s) = if s.len() < 25 { s } else { s.replace(unbroken, found => found.text.clusters().join("\u{200b}")) }
#let small(s) = text(8pt, fill: grey, plain(s))
#let status-words(status) = text(font: "DejaVu Sans Mono", package.signs.at(status)) + "\u{a0}" + package.words.at(status).replace(" ", "\u{a0}")
#let badge(status) = text(fill: inks.at(status), weight: "bold", status-words(status))

#set document(title: package.title, date: none)
#set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"), size: 10pt, lang: "en", hyphenate: false, ligatures: false)
#set par(leading: 0.5em, spacing: 0.8em)
#set page(
  paper: "us-letter",
  margin: (x: 0.7in, top: 0.85in, bottom: 0.8in),
  header: context if here().page() > 1 {
    let sheet = here().page()
    let at-top(h) = h.location().page() == sheet and h.location().position().y < 1.1in
    let chapters = query(heading.where(level: 1)).filter(h => h.location().page() < sheet or at-top(h))
    set text(8.5pt, fill: grey)
    block(width: 100%, stroke: (bottom: rule), inset: (bottom: 4pt), {
      package.title
      h(1fr)
      if chapters.len() > 0 { chapters.last().body }
      let part = state("part").get()
      let next = query(selector(heading).after(here())).at(0, default: none)
      if part != none and (next == none or not at-top(next)) [ · #part, continued]
    })
  },
  footer: context {
    set text(8.5pt, fill: grey)
    package.stamp
    h(1fr)
    [Page #counter(page).display("1 of 1", both: true)]
  },
)
#set heading(numbering: "1.1")
#show heading: set text(fill: navy)
#show heading.where(level: 1): it => block(width: 100%, above: 22pt, below: 10pt, sticky: true, stroke: (bottom: 1.2pt + navy), inset: (bottom: 5pt), text(15pt, it))
#show heading.where(level: 2): it => block(width: 100%, above: 16pt, below: 8pt, sticky: true, stroke: (bottom: rule), inset: (bottom: 4pt), text(12pt, it))
#show heading.where(level: 3): set block(above: 12pt, below: 8pt)
#show link: set text(fill: inks.proposed)
#set table(stroke: (bottom: rule, rest: none), inset: (x: 3.5pt, y: 3.2pt))
#show table: set text(8.5pt)
#show table: set par(leading: 0.4em)

#let title(b) = if b.title != "" { block(above: 11pt, below: 5pt, sticky: true, strong(plain(b.title))) }
#let note(b) = if b.note != "" { block(above: 4pt, par(leading: 0.35em, small(b.note))) }
// A short table stays on one page.
#let whole(count, body) = block(breakable: count > 14, above: 0pt, width: 100%, body)

#let cell(c) = if type(c) == str { plain(c) } else if c.kind == "link" { link(label(c.target), plain(c.text)) } else { badge(c.status) }

#let verdict(b) = block(width: 100%, fill: inks.at(b.status).lighten(92%), stroke: (left: 4pt + inks.at(b.status)), inset: 9pt, {
  text(13pt, badge(b.status))
  linebreak()
  plain(b.text)
})

#let facts(b) = whole(b.rows.len(), if b.columns == 1 {
  table(columns: (78pt, 1fr), ..b.rows.map(((name, value, _)) => (text(fill: grey, name), plain(value))).flatten())
} else {
  table(
    columns: (1fr, auto, 1fr, auto),
    column-gutter: (0pt, 16pt, 0pt),
    align: (left, right, left, right),
    ..b.rows.map(((name, value, clause)) => (plain(name) + h(5pt) + text(7pt, fill: grey, clause), strong(plain(value)))).flatten(),
  )
})

#let is-long(c, bytes) = type(c) == str and c.len() > bytes
#let band(rows) = array.zip(..rows.map(row => row.map(cell)), exact: true).map(column => table.cell(breakable: false, {
  set text(top-edge: 0.7em, bottom-edge: 0em)
  set par(leading: 0.55em)
  column.join(linebreak())
}))

#let grid-of(b) = {
  let wordy = b.rows.any(row => row.any(c => is-long(c, 200)))
  let bands = b.rows.chunks(b.band)
  whole(if wordy { 99 } else { b.rows.len() }, table(
    columns: b.widths.map(width => width * 1fr),
    align: (x, y) => (if b.numeric.at(x) { right } else { left }) + if y == 0 { bottom } else { top },
    inset: (x, y) => (left: if x > 0 and b.numeric.at(x - 1) and not b.numeric.at(x) { 11pt } else { 3.5pt }, right: 3.5pt, y: 3.2pt),
    fill: (x, y) => if y == 0 { rgb("eef1f5") } else if y > bands.len() { rgb("f7f8fa") },
    table.header(..b.columns.map(c => strong(c.replace("/", "/\u{2060}"))), table.hline(stroke: 0.6pt + grey)),
    ..bands.map(rows => if rows.len() > 1 { band(rows) } else {
      rows.first().map(c => table.cell(breakable: is-long(c, 1500), cell(c)))
    }).flatten(),
    ..if b.totals.len() > 0 { (table.hline(stroke: 0.6pt), ..b.totals.first().map(strong), ..b.totals.slice(1).flatten()) },
  ))
}

#let equation(e) = (
  plain(e.title) + h(4pt) + text(7pt, fill: grey, e.clause),
  {
    for (i, run) in e.symbolic.enumerate() { if calc.odd(i) { sub(typographic: false, size: 0.75em, run) } else { run } }
    if e.substituted != "" { linebreak() + "= " + e.substituted }
  },
  strong("= " + e.result),
).map(table.cell.with(breakable: false))

#let equations(b) = whole(2 * b.rows.len(), table(
  columns: (36fr, 50fr, 14fr),
  align: (top, top, bottom),
  table.hline(stroke: rule),
  ..b.rows.map(equation).flatten(),
))

#let drawing(b) = block(breakable: false, width: 100%, above: 8pt, {
  image(bytes(b.svg), format: "svg", width: 100%)
  if b.caption != "" { block(above: 3pt, width: 100%, align(center, par(leading: 0.35em, small(b.caption)))) }
})

#let show-block(b, level) = if b.kind == "section" {
  if b.new_page { pagebreak(weak: true) }
  let words = plain(b.title) + if b.status != none { h(8pt) + text(0.85em, badge(b.status)) }
  [#heading(level: level, words)#label(b.id)]
  if level == 2 { state("part").update(b.title.clusters().slice(0, count: calc.min(60, b.title.clusters().len())).join()) }
  // A paragraph stays with what it introduces, and what leads up to a wall's elevation stays on its page.
  let lead = b.blocks.slice(0, count: calc.min(4, b.blocks.len())).position(inner => inner.kind == "drawing")
  for (n, inner) in b.blocks.enumerate() {
    let shown = show-block(inner, level + 1)
    let introduces = inner.kind == "paragraph" and n + 1 < b.blocks.len() and not b.blocks.at(n + 1).at("new_page", default: false)
    if introduces or (level > 1 and lead != none and n < lead) { block(width: 100%, sticky: true, shown) } else { shown }
  }
  if level == 2 { state("part").update(none) }
} else if b.kind == "verdict" { verdict(b) } else if b.kind == "paragraph" {
  par(if b.small { small(b.text) } else { plain(b.text) })
} else if b.kind == "drawing" { drawing(b) } else {
  title(b)
  if b.title == "" { v(4pt, weak: true) }
  if b.kind == "bullets" {
    (if b.numbered { enum } else { list })(spacing: 0.65em, tight: false, ..b.entries.map(plain))
  } else if b.kind == "facts" { facts(b) } else {
    if b.kind == "grid" { grid-of(b) } else { equations(b) }
    note(b)
  }
}

// The cover.
#v(1.1in)
#text(28pt, fill: navy, weight: "bold", package.title)
#block(above: 12pt, below: 26pt, width: 100%, stroke: (bottom: 1.5pt + navy), inset: (bottom: 12pt), text(14pt, fill: grey, package.subtitle))
#verdict(package.chapters.first().blocks.first())
#v(20pt)
#facts(package.record)
#v(30pt)
#grid(
  columns: (1fr, 2.4in),
  gutter: 24pt,
  table(columns: 1fr, rows: 0.48in, align: top, ..("Project", "Address", "Engineer of record", "Licence number", "Signature and date").map(small)),
  rect(width: 100%, height: 2.4in, stroke: rule, small("Seal")),
)
#v(1fr)
#for notice in package.notices { par(text(9.5pt, notice)) }
#pagebreak()

#block(below: 12pt, text(15pt, fill: navy, weight: "bold")[Contents])
#show outline.entry.where(level: 1): set text(weight: "bold")
#show outline.entry.where(level: 1): set block(above: 9pt)
#{
  set text(9.5pt)
  show link: set text(fill: black)
  outline(title: none, depth: 2)
}
// A few lines of contents that run over do not get a page to themselves.
#context if here().position().y > 3in { colbreak() }

#for chapter in package.chapters { show-block(chapter, 1) }
