// The PDF report. Everything that it shows comes from report.json as strings, never as markup.
#let data = json("report.json")
#let words = data.labels
#let muted = rgb("535e6c")
#let hairline = 0.4pt + rgb("c9cfd6")
#let tones = (
  violation: "a8201a", error: "a8201a", warning: "805000", incomplete: "805000",
  review: "1c4f8f", clean: "1d6638", note: "535e6c", waived: "535e6c",
)
#let ink(tone) = rgb(tones.at(tone))
#let states = (examined: "2f7f76", recorded: "8fbfb8", no_norm: "c9cfd6", unchanged: "9db8d9", unexamined: "8a63c7")
#let single = data.documents.len() == 1

#set document(title: data.title + if single { " – " + data.documents.first().title })
#set text(font: "Libertinus Serif", size: 10.5pt, lang: data.lang, fill: rgb("1c2430"))
#set par(leading: 0.55em, spacing: 0.8em)
#set list(marker: [–])
#set page(paper: "a4", margin: (x: 22mm, top: 20mm, bottom: 22mm), footer: context {
  set text(8.5pt, fill: muted)
  let subject = data.title + if single { " · " + data.documents.first().name }
  grid(columns: (1fr, auto), gutter: 1em, subject, counter(page).display("1 / 1", both: true))
})
#set table(stroke: (x, y) => (bottom: hairline), inset: (x: 4pt, y: 3.6pt))
#show table: set text(9.5pt)
#show table.cell.where(y: 0): set text(8.5pt, fill: muted, weight: "bold")
#show heading.where(level: 1): set text(17pt)
#show heading.where(level: 2): it => block(above: 1.7em, below: 0.8em, sticky: true, text(13pt, it.body))
#show heading.where(level: 3): set text(11pt)
// Polish leaves no one-letter word at the end of a line, and a citation keeps its number.
#show regex("(\\b([aiouwzAIOUWZ]|art\\.|ust\\.|pkt|poz\\.)|§) "): it => it.text.trim() + sym.space.nobreak
#show link: set text(fill: rgb("1c4f8f"))

// Sets the page model's S_{s} and m^{3}.
#let scripted(string) = {
  let done = 0
  for found in string.matches(regex("([_^])\\{([^{}]{1,40})\\}")) {
    text(string.slice(done, found.start))
    (if found.captures.first() == "_" { sub } else { super })(typographic: false, found.captures.last())
    done = found.end
  }
  text(string.slice(done))
}
#let code(string) = text(font: "DejaVu Sans Mono", size: 7.5pt, string)
#let badge(finding) = text(fill: ink(finding.tone), weight: "bold", finding.label)
#let fields(pairs, width: 24mm) = grid(
  columns: (width, 1fr), column-gutter: 3mm, row-gutter: 0.75em,
  ..for (name, value) in pairs.filter(pair => pair.last() not in ("", none)) {
    (text(fill: muted, name), if type(value) == str { scripted(value) } else { value })
  },
)
#let callout(tone, body) = block(
  spacing: 1.2em, width: 100%, inset: (x: 10pt, y: 8pt), fill: ink(tone).lighten(93%), stroke: (left: 2pt + ink(tone)), body,
)
// On one page, unless that would leave much of a page blank.
#let together(body) = block(above: 1.5em, layout(area => {
  block(breakable: measure(body, width: area.width).height > 0.5 * area.height, body)
}))
#let listed(title, items) = if items.len() > 0 {
  block(above: 1.2em, sticky: true, strong(title))
  list(..items)
}

#let show-finding(finding, crops) = together({
  block(sticky: true, width: 100%, stroke: (top: hairline), inset: (top: 0.8em), grid(
    columns: (1fr, auto), gutter: 1em,
    heading(level: 3)[#finding.number. #badge(finding) · #finding.title],
    text(fill: muted, (finding.place, finding.since_baseline).filter(each => each != "").join(" · ")),
  ))
  block(sticky: true, scripted(finding.message))
  if finding.id in crops {
    let crop = crops.at(finding.id)
    pad(left: 27mm, block(stroke: hairline, inset: 1pt, image(crop.file, width: calc.min(crop.width * 0.8, 390) * 1pt)))
  }
  let compared = if finding.table != none {
    let (header, rows, prose) = finding.table
    table(
      columns: (if prose { auto } else { 1fr }, ..header.slice(1).map(_ => if prose { 1fr } else { auto })),
      align: (x, y) => if x == 0 or prose { left } else { right },
      table.header(..header), ..rows.flatten().map(scripted),
    )
  }
  let cited = finding.basis.map(each => if each.url == "" { text(each.text) } else { link(each.url, each.text) })
  fields((
    (words.quote, if finding.quote != "" { emph(scripted(finding.quote)) }),
    ..if compared == none { ((words.found, finding.found), (words.expected, finding.expected)) },
  ))
  if compared != none { pad(left: 27mm, compared) }
  fields((
    (words.steps, if finding.steps.len() > 0 { enum(..finding.steps) }),
    (words.cells, finding.cells),
    (words.basis, cited.join(linebreak())),
    (words.remedy, finding.remedy),
    (words.also, finding.also.map(other => other.place).join("; ")),
    (words.files, finding.files.join(", ")),
    ..finding.marks.map(mark => (mark.label, mark.text)),
  ))
  block(above: 0.4em, width: 100%, align(right, text(fill: muted, code(finding.id))))
})

#let show-account(account) = block(spacing: 1.2em, breakable: false, {
  account.summary
  if account.shares.len() > 0 {
    let colour(share) = rgb(states.at(share.state))
    block(spacing: 0.6em, grid(
      columns: account.shares.map(share => share.words * 1fr), column-gutter: 1pt,
      ..account.shares.map(share => rect(width: 100%, height: 5pt, fill: colour(share))),
    ))
    set text(8.5pt, fill: muted)
    account.shares.map(share => box[#box(square(size: 5pt, fill: colour(share))) #share.label #share.percent#h(1em)]).join(" ")
  }
})

#let show-block(part) = if part.kind == "text" {
  block(sticky: true, if part.style == "note" { text(9.5pt, fill: muted, part.text) } else { part.text })
} else if part.kind == "table" {
  let shown(cell) = if type(cell) == str { cell } else if cell.tone == "marked" { text(fill: ink("warning"), strong(cell.text)) } else { cell.text }
  let row((place, cells)) = cells.map(cell => if place < part.rows.len() - part.totals { shown(cell) } else { strong(shown(cell)) })
  table(
    columns: (1fr, ..part.header.slice(1).map(_ => auto)), align: (x, y) => if x in part.numbers { right } else { left },
    table.header(..part.header.map(shown)), ..part.rows.enumerate().map(row).flatten(),
  )
} else if part.kind == "charts" {
  for chart in part.charts { image(chart, width: 80%) }
}

#let show-piece(piece) = {
  let marked = (added: body => underline(text(fill: ink("clean"), body)), removed: body => strike(text(fill: ink("violation"), body)))
  marked.at(piece.change, default: body => body)(scripted(piece.text.trim()))
}

#let show-reading(tariff) = if tariff.reading.len() > 0 {
  heading(level: 2, words.at("account.reading"))
  block(sticky: true, text(9.5pt, fill: muted, tariff.reading_intro))
  for group in tariff.reading {
    block(above: 1.1em, sticky: true, strong[#group.label (#group.passages.len())])
    set text(9.5pt)
    grid(
      columns: (7mm, 34mm, 1fr), inset: (y: 3.6pt, right: 4pt), stroke: (top: hairline),
      ..group.passages.map(each => (
        text(fill: muted, str(each.number)),
        [#each.place#if each.tags != "" [ \ #text(8.5pt, fill: muted, each.tags)]],
        each.pieces.map(show-piece).join(" "),
      )).flatten(),
    )
  }
}

#let show-pass(rule) = block(spacing: 0.8em, {
  list(rule.title)
  let quoted = rule.evidence.map(each => [#text(fill: muted, each.place) #emph(scripted(each.quote))])
  let notes = (rule.more, ..rule.basis.map(each => words.basis + ": " + each.text)).filter(each => each != "")
  block(above: 0.55em, inset: (left: 1em), text(8.5pt, (..quoted, ..notes.map(each => text(fill: muted, each))).join(linebreak())))
})

#let show-opening(tariff) = {
  heading(level: 1, tariff.title)
  if tariff.subtitle != "" { block(text(11.5pt, fill: muted, tariff.subtitle)) }
  callout(tariff.tone, {
    text(13pt, weight: "bold", fill: ink(tariff.tone), tariff.verdict)
    for line in (tariff.error, tariff.tally).filter(line => line != "") { linebreak(); line }
  })
  if tariff.gaps.len() > 0 { callout("incomplete", listed(words.gaps, tariff.gaps)) }
  if tariff.account != none { show-account(tariff.account) }
  if tariff.law != "" { block(spacing: 1.2em, tariff.law) }
  fields(width: auto, (
    ..tariff.facts.map(fact => (fact.label, fact.text)),
    ..tariff.provenance.map(fact => (fact.label, if fact.text.len() == 64 { code(fact.text) } else { fact.text })),
  ))
  if tariff.error == "" { listed(words.notices, (..tariff.notices, tariff.limits)) }
}

#let show-scope(tariff) = if tariff.outcomes.len() > 0 {
  heading(level: 2, words.scope)
  for group in tariff.outcomes {
    block(above: 1.1em, sticky: true, strong[#group.label (#group.rules.len())])
    set text(9.5pt)
    for reason in group.rules.map(rule => rule.reason).dedup() {
      if reason != "" { block(sticky: true, above: 1em, text(fill: muted, style: "italic", reason)) }
      let rules = group.rules.filter(rule => rule.reason == reason)
      let is-shown(rule) = rule.evidence.len() + rule.basis.len() > 0
      for rule in rules.filter(is-shown) { show-pass(rule) }
      let titles = rules.filter(rule => not is-shown(rule)).map(rule => list(rule.title))
      grid(columns: (1fr, 1fr), column-gutter: 1.5em, row-gutter: 0.6em, ..titles)
    }
  }
}

#let show-rates(tariff) = if tariff.rates.len() > 0 {
  heading(level: 2, words.rates)
  block(sticky: true, text(9.5pt, fill: muted, tariff.rates_legend))
  for rates in tariff.rates {
    if rates.caption != "" { block(sticky: true, strong(rates.caption)) }
    table(
      columns: (auto, ..rates.columns.map(_ => 1fr)), align: (x, y) => bottom + if x == 0 { left } else { right },
      table.header(words.group, ..rates.columns.map(column => [#column.name \ #text(weight: "regular", column.unit)])),
      ..rates.rows.map(row => (row.group, ..row.cells)).flatten(),
    )
  }
}

#include "letterhead.typ"
#text(8.5pt, fill: muted, weight: "bold", tracking: 0.06em, upper(data.title))

#if not single {
  table(
    columns: (1fr, 1fr, 1fr), table.header(words.file, words.result, words.findings),
    ..data.documents.map(each => (each.name, text(fill: ink(each.tone), each.verdict), each.tally)).flatten(),
  )
}

#for tariff in data.documents {
  if not single { pagebreak(weak: true) }
  show-opening(tariff)
  if tariff.findings.len() > 0 {
    heading(level: 2, words.findings)
    if tariff.findings.len() > 1 {
      table(
        columns: (auto, auto, 1fr, auto), table.header(words.number, words.weight, words.finding, words.place),
        ..tariff.findings.map(each => (str(each.number), badge(each), each.title, each.place)).flatten(),
      )
    }
    for finding in tariff.findings { show-finding(finding, tariff.crops) }
  }
  for section in tariff.sections {
    heading(level: 2, section.title)
    for part in section.blocks { show-block(part) }
  }
  for (title, items) in (
    (words.mended, tariff.mended.map(each => each.place + " · " + each.title)),
    (words.corrections, tariff.corrections),
  ) {
    if items.len() > 0 { heading(level: 2, title); list(..items) }
  }
  show-reading(tariff)
  show-scope(tariff)
  show-rates(tariff)
}

#if data.cross_findings.len() > 0 {
  heading(level: 2, words.cross_findings)
  for finding in data.cross_findings { show-finding(finding, (:)) }
}
