// Loads Tailwind 3 and 4 from the working directory, where they are installed as `tailwindcss3` and `tailwindcss4`.

import { readFileSync } from "node:fs"
import { createRequire } from "node:module"

export const require = createRequire(`${process.cwd()}/`)

export function loadVersion3(config, css = "") {
  const { createContext } = require("tailwindcss3/lib/lib/setupContextUtils")
  const resolved = require("tailwindcss3/resolveConfig")({ content: ["none"], ...config })
  return createContext(resolved, [], require("postcss").parse(css))
}

export function loadVersion4(css, config = {}) {
  const index = readFileSync(require.resolve("tailwindcss4/index.css"), "utf8")
  const source = css.includes("@import") ? css : `@import "tailwindcss"; ${css}`
  return require("tailwindcss4").__unstable__loadDesignSystem(source, {
    loadStylesheet: async () => ({ base: "", content: index }),
    loadModule: async () => ({ base: "", module: config }),
  })
}
