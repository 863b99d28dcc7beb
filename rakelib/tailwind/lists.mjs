// Prints, as JSON, small projects with seeded class lists, each list shuffled and in Tailwind's own order.
// Usage: node lists.mjs COUNT, in a folder where both versions are installed.

import { loadVersion3, loadVersion4 } from "./versions.mjs"

const STRANGERS = ["card", "js-open", "text-md", "bg-tea-500", "group", "peer", "group/item", "unheard:flex"]
const ARBITRARY = [
  "[display:grid]", "[mask-type:alpha]", "[--gap:1px]", "w-[3px]", "h-[calc(100%-1rem)]", "text-[#abc]", "text-[13px]",
  "bg-[url(a.png)]", "bg-[#123]", "bg-[length:2px_3px]", "border-[3px]", "border-[rgb(1,2,3)]", "-mt-[2px]", "z-[9]",
  "grid-cols-[1fr_2fr]", "shadow-[0_1px_2px_#000]", "font-[450]", "bg-black/50",
  "ring-current/20", "text-sm/6", "w-1/3", "!p-2",
]
const VARIANTS = [
  "[&>p]", "[&_a]", "data-[open]", "data-[a=b]", "aria-[sort=up]", "group-hover/item", "min-[700px]", "max-[500px]",
  "has-[a]", "supports-[display:grid]", "group-[.on]", "group-data-[open]",
]
const WIDTH = /^(min-|max-|(xs|sm|md|lg|\d?xl):)/
const COMMON = /^-?(flex|grid|block|hidden|p[xytb]?-|m[xytb]?-|[wh]-|text-|font-|bg-|border|rounded|shadow|gap-|items-)/

const CONFIG = {
  theme: {
    borderRadius: { cup: "3px" },
    extend: {
      screens: { xs: "400px", "3xl": "1900px" },
      colors: { tea: { DEFAULT: "green", 500: "lime" } },
      fontSize: { huge: ["9rem", "1"], tiny: "1px" },
      spacing: { saucer: "3px" },
      boxShadow: { cup: "0 0 red" },
    },
  },
}
const LAYERS = `@layer components { .pot { margin: 0 } .lid, .kettle { color: red } }
  @layer utilities { .steam { opacity: 0.5 } }`
const THEME = `@theme {
    --breakpoint-xs: 30rem; --breakpoint-3xl: 120rem; --color-*: initial; --color-tea: green; --color-black: #000;
    --text-huge: 9rem; --text-huge--line-height: 1; --text-tiny: 1px; --spacing-saucer: 3px; --radius-cup: 3px;
  }
  @custom-variant night (&:where(.night *));
  @utility steam { opacity: 0.5; display: block }
  @utility pot { @apply m-1 flex; }`

const version3 = (config, css = "") => ({
  files: {
    "package.json": JSON.stringify({ devDependencies: { tailwindcss: "^3.4.0" } }),
    "config/tailwind.config.js": `module.exports = ${JSON.stringify(config)}`,
    "app/assets/stylesheets/application.tailwind.css": `@tailwind components; @tailwind utilities; ${css}`,
  },
  tailwind: loadVersion3(config, css),
})
const version4 = async (css, config = {}) => ({
  files: { "app/assets/tailwind/application.css": css, "tailwind.config.js": `export default ${JSON.stringify(config)}` },
  tailwind: await loadVersion4(css, config),
})
const PROJECTS = {
  "3": version3({}),
  "3 with a theme": version3({ ...CONFIG, darkMode: "class" }, LAYERS),
  "3 with a prefix": { ...version3({ prefix: "tw-" }), spell: (variants, name) => variants + name.replace(/^!?-?(?!\[)/, (it) => `${it}tw-`) },
  "4": await version4('@import "tailwindcss";'),
  "4 with a theme": await version4(`@import "tailwindcss"; ${THEME}`),
  "4 with a config": await version4('@import "tailwindcss"; @config "../../../tailwind.config.js";', CONFIG),
  "4 with a prefix": { ...(await version4('@import "tailwindcss" prefix(tw);')), spell: (variants, name) => `tw:${variants}${name}` },
}

let seed = 1
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647
const pick = (list) => list[Math.floor(random() * list.length)]

function listsFor({ tailwind, spell = (variants, name) => variants + name }, count) {
  const all = tailwind.getClassList().map((it) => (Array.isArray(it) ? it[0] : it).replace(/(^|-)tw-/, "$1")).filter((it) => it !== "*")
  const common = all.filter((name) => COMMON.test(name) && !/-\d\d+0$/.test(name))
  const themed = all.filter((name) => /tea|cup|huge|tiny|saucer|steam|pot|lid|kettle/.test(name))
  const pools = [all, all, common, common, common, ARBITRARY, STRANGERS, themed].filter((pool) => pool.length > 0)
  const exists = (variant) => tailwind.getClassOrder([spell(`${variant}:`, "flex")])[0][1] !== null
  const spellings = ({ name, values, hasDash }) => [name, ...values.map((value) => `${name}${hasDash ? "-" : ""}${value}`)]
  const variants = tailwind.getVariants().map((it) => spellings(it).filter(exists)).filter((names) => names.length > 0)
  const variant = () => `${random() < 0.2 ? pick(VARIANTS) : pick(pick(variants))}:`

  return Array.from({ length: count }, () => {
    // Version 3 has no consistent order for a class with two widths.
    const pair = [variant(), variant()]
    const stacks = ["", "", "", variant(), variant(), pair.every((it) => WIDTH.test(it)) ? pair[0] : pair.join("")]
    const written = [...new Set(Array.from({ length: 8 }, () => spell(pick(stacks), pick(pick(pools)))))]
    const ranked = tailwind.getClassOrder(written).map(([name, rank]) => [name, rank === null ? -1 : Number(rank)])
    return [written.join(" "), ranked.sort((a, b) => a[1] - b[1]).map(([name]) => name).join(" ")]
  })
}

const count = Number(process.argv[2])
console.log(JSON.stringify(Object.entries(PROJECTS).map(([name, it]) => ({ name, files: it.files, lists: listsFor(it, count) }))))
