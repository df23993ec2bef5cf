import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { resolve } from 'node:path'

const alias = {
  '@shared': resolve('src/shared'),
  '@renderer': resolve('src/renderer'),
  '@resources': resolve('resources')
}

/** Every thread loads these as it starts, which is much quicker from one file than from their hundreds. */
const BUNDLED = [
  'zod',
  'devalue',
  'papaparse',
  'ml-matrix',
  'simple-statistics',
  'fastest-levenshtein',
  'iconv-lite',
  'commander',
  'env-paths',
  'electron-log',
  'jsonc-parser'
]

export default defineConfig({
  main: {
    // The default entry of jsonc-parser hides its imports from a bundler.
    resolve: { alias: { ...alias, 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' } },
    build: {
      externalizeDeps: { exclude: BUNDLED },
      target: 'node20',
      rolldownOptions: {
        input: {
          desktop: 'src/main/desktop/main.ts',
          cli: 'src/main/cli/main.ts',
          worker: 'src/main/workers/worker.ts'
        },
        preserveEntrySignatures: 'exports-only',
        output: {
          format: 'es',
          // Chunks lie beside the entry points, which `builtPath` relies on.
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
          // V8 writes a `const` into the code that it optimises, and reads a `var` each time.
          topLevelVar: false
        }
      }
    }
  },
  preload: {
    resolve: { alias },
    build: {
      target: 'node20',
      // A sandboxed preload script must be CommonJS.
      rolldownOptions: {
        input: { preload: 'src/main/desktop/preload.ts' },
        output: { format: 'cjs', entryFileNames: '[name].cjs' }
      }
    }
  },
  renderer: {
    root: 'src/renderer',
    resolve: { alias },
    plugins: [vue()],
    build: {
      target: 'chrome120',
      // Each file is a round trip through the main process. These bring the first chart about 0.1 s sooner.
      minify: true,
      cssCodeSplit: false,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: 'src/renderer/index.html' }
    }
  }
})
