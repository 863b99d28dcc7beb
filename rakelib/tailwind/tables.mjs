// Asks Tailwind where each kind of class goes, and prints that as the table which the formatter sorts by.
// Usage: node tables.mjs 3|4, in a folder where both versions are installed.

import { readFileSync } from "node:fs"
import { loadVersion3, loadVersion4, require } from "./versions.mjs"

const BARE = { integer: "17", quarter: "13.25", fraction: "3/13", percent: "13%" }
const BARE_FORMS = { integer: /^\d+$/, quarter: /^\d+\.(25|5|75)$/, fraction: /^\d+\/\d+$/, percent: /^\d+%$/ }
const HINTS = ["color", "family-name", "image", "length", "number", "percentage", "position", "shadow", "size", "url"]
const ARBITRARY = {
  angle: "13deg", color: "#abc", "family-name": "'A_B'", image: "linear-gradient(red,blue)", length: "3px",
  number: "500", percentage: "13%", position: "center_top", shadow: "0_1px_2px_#000", url: "url(a.png)",
  ...Object.fromEntries(HINTS.map((hint) => [`${hint}:`, `${hint}:var(--a)`])),
}

const compareLists = (a, b) => a.map((it, index) => it - b[index]).find(Boolean) ?? 0
const first = (ranks) => ranks.sort((a, b) => compareLists(a.key, b.key))[0]
const probeOf = (section) => `probe${section.replace(/[^a-z]/gi, "")}`

function version3() {
  const defaults = loadVersion3({}).tailwindConfig.theme
  const flatten = require("tailwindcss3/lib/util/flattenColorPalette").default
  const keysOf = (name) => Object.keys(name.match(/color|^fill$|^stroke$/i) ? flatten(defaults[name]) : defaults[name])
  const names = Object.keys(defaults).filter((name) => !["container", "keyframes", "screens"].includes(name))
  const extend = Object.fromEntries(names.map((name) => [name, { [probeOf(`${name}-*`)]: "1px" }]))
  const context = loadVersion3({ theme: { extend } })
  const { generateRules } = require("tailwindcss3/lib/lib/generateRules")

  // A section such as `padding` takes in another, such as `spacing`, whose keys are not repeated.
  const takesIn = (name, other) => name !== other && probeOf(`${other}-*`) in context.tailwindConfig.theme[name]
  const ownKeys = (name) => {
    const inherited = names.filter((other) => takesIn(name, other)).flatMap(keysOf)
    return keysOf(name).filter((key) => key !== "DEFAULT" && !inherited.includes(key))
  }
  const roots = [...context.candidateRuleMap.keys()].filter((root) => typeof root === "string" && root !== "*")
  return {
    sections: Object.fromEntries(names.map((name) => [`${name}-*`, ownKeys(name)])),
    roots: roots.flatMap((root) => [root, `-${root}`]),
    classes: loadVersion3({}).getClassList(),
    rank: (name) => first(generateRules(new Set([name]), context, true).filter(([{ layer }]) => layer !== "base").map(
      ([{ layer, index }]) => ({ key: [Number(layer === "utilities"), Number(index)], label: layer }),
    )),
  }
}

async function version4() {
  const library = readFileSync(require.resolve("tailwindcss4"), "utf8")
  const properties = JSON.parse(library.match(/\["container-type","pointer-events".*?\]/)[0])
  const mentioned = [...library.matchAll(/"--([a-z][a-z-]*[a-z])"/g)].map((match) => match[1])
  const namespaces = [...new Set(mentioned)].filter((name) => !/^(tw|default)\b/.test(name)).sort()
  const templates = [...namespaces.map((name) => `${name}-*`), "text-*--line-height"]

  const plain = await loadVersion4("")
  const variables = [...plain.theme.entries()].map(([name]) => name.slice("--".length))
  const namespaceOf = (variable) => namespaces.findLast((name) => variable.startsWith(`${name}-`))
  const keysOf = (template) => {
    const [start, end] = template.split("*")
    const own = variables.filter((name) => `${namespaceOf(name)}-` === start && name.endsWith(end))
    return own.map((name) => name.slice(start.length, name.length - end.length)).filter((key) => /^[^-]+(-[^-]+)*$/.test(key))
  }
  const probes = templates.map((it) => it.replace("*", probeOf(it))).flatMap((it) => [it, it.split("--")[0]])
  const design = await loadVersion4(`@theme { ${probes.map((name) => `--${name}: 1px;`).join(" ")} }`)
  return {
    properties,
    sections: Object.fromEntries(templates.map((template) => [template, keysOf(template)])),
    roots: design.utilities.keys("functional"),
    classes: [...plain.getClassList().map(([name]) => name), ...plain.utilities.keys("static"), ...plain.utilities.keys("functional")],
    rank: (name) => first(design.parseCandidate(name).flatMap((it) => design.compileAstNodes(it)).map(
      ({ propertySort: { order, count } }) => ({
        key: [...order, properties.length, -count],
        label: [count, ...order.map((index) => properties[index])].join(" "),
      }),
    )),
  }
}

function rowsOf({ sections, roots, classes, rank }) {
  const rows = new Map()
  const explained = new Set()
  const bare = []
  const add = (pattern, found) => {
    if (!rows.has(`${found.key}`)) rows.set(`${found.key}`, { ...found, patterns: new Set() })
    rows.get(`${found.key}`).patterns.add(pattern)
  }

  for (const root of roots) {
    for (const [section, keys] of Object.entries(sections)) {
      const found = rank(`${root}-${probeOf(section)}`)
      if (!found) continue
      add(`${root}-{${section}}`, found)
      for (const key of keys) explained.add(`${root}-${key} ${found.key}`)
    }
    for (const [kind, value] of Object.entries(BARE)) {
      const found = rank(`${root}-${value}`)
      if (!found) continue
      add(`${root}-<${kind}>`, found)
      bare.push((name, key) => key === `${found.key}` && name.startsWith(`${root}-`) && BARE_FORMS[kind].test(name.slice(root.length + 1)))
    }
    const any = rank(`${root}-[var(--a)]`)
    if (any) add(`${root}-[any]`, any)
    for (const [type, value] of Object.entries(ARBITRARY)) {
      const found = rank(`${root}-[${value}]`)
      if (found && `${found.key}` !== `${any?.key}`) add(`${root}-[${type}]`, found)
    }
  }
  for (const name of classes) {
    const found = rank(name)
    if (found && !explained.has(`${name} ${found.key}`) && !bare.some((has) => has(name, `${found.key}`))) add(name, found)
  }
  return [...rows.values()].sort((a, b) => compareLists(a.key, b.key))
}

const major = process.argv[2]
const tailwind = major === "3" ? version3() : await version4()
const rows = rowsOf(tailwind)
const { version } = require(`tailwindcss${major}/package.json`)
console.log(`# Where tailwindcss ${version} puts its classes, as \`rake tailwind:tables\` found by asking it. See table.rs.`)
if (tailwind.properties) console.log(`properties: ${tailwind.properties.join(" ")}`)
for (const [section, keys] of Object.entries(tailwind.sections).filter(([, keys]) => keys.length > 0)) {
  console.log(`{${section}}: ${keys.join(" ")}`)
}
for (const { label, patterns } of rows) console.log(`${label}: ${[...patterns].join(" ")}`)
