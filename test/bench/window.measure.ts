import { bundledIds, bundledScenario } from '@main/catalogue'
import * as scenarios from '@main/library/scenarios'
import { expect, test } from 'vitest'
import { electronBinary, HOST, launch } from '../support/app'
import { median, report } from '../support/bench'
import { scratchFile, services } from '../support/hosts'
import { startPlain } from '../support/plain'
import { bundled } from '../support/scenarios'

/** Runs in the page: milliseconds from each move of a slider until its chart has been drawn and a frame has passed. */
async function moveSlider(slider, moves) {
  const times = []
  for (let move = 0; move < moves; move++) {
    const drawn = new Promise((resolve) => {
      const observer = new PerformanceObserver(() => resolve(observer.disconnect()))
      observer.observe({ type: 'mark' })
    })
    const start = performance.now()
    slider.value = 60 + move
    slider.dispatchEvent(new Event('input', { bubbles: true }))
    await drawn
    await new Promise(requestAnimationFrame)
    times.push(performance.now() - start)
    await new Promise((resolve) => setTimeout(resolve, 60))
  }
  return times
}

test.each([
  ['Wuhan', 'Transmission from people, slider', 50],
  ['Pakistan: distancing', 'R0, slider', undefined]
])('from slider to chart: %s', async (name, label, most) => {
  const app = await launch()
  await app.pick(name)
  await app.page.waitForTimeout(1500)
  const times = await app.page.getByLabel(label).evaluate(moveSlider, 60)
  expect(times).toHaveLength(60)
  report(`${name}, slider to redrawn chart, median (${HOST})`, median(times), 'ms', { most })
  report('  95th percentile', times.toSorted((a, b) => a - b)[56], 'ms')
})

/** Runs in the page: the times from a slider's move to the first bands and to all the runs, and the longest frame. */
async function waitForBands(slider, by) {
  const status = () =>
    document.querySelector('[role=tabpanel]').textContent.match(/ands from ([\d,]+) runs|Working out/)
  const start = performance.now()
  slider.value = Number(slider.value) + by
  slider.dispatchEvent(new Event('input', { bubbles: true }))
  const found = { frame: 0 }
  for (let last = start; !found.all && last < start + 15_000;) {
    await new Promise(requestAnimationFrame)
    const now = performance.now()
    const runs = status()?.[1]
    if (runs) found.first ??= now - start
    if (runs === '1,000') found.all = now - start
    found.frame = Math.max(found.frame, now - last)
    last = now
  }
  return found
}

const PLANNING = bundledIds()
  .map(bundledScenario)
  .filter(({ purpose }) => purpose === 'planning')

test.each(PLANNING.map(({ name }) => name))('bands in the window: %s', async (name) => {
  const app = await launch()
  await app.pick(name)
  await app.page.getByText(/Bands from/).waitFor()
  const slider = (await app.section('Disease')).getByRole('slider').first()
  const moves = []
  for (let move = 0; move < 5; move++) moves.push(await slider.evaluate(waitForBands, 2))
  const middle = (what) => median(moves.map((move) => move[what] ?? Infinity))
  expect(middle('first')).toBeGreaterThan(20)
  report(`${name}: slider to first bands, median`, middle('first'), 'ms', { most: 300 })
  report('  to 1,000 runs', middle('all') / 1000, 's', { most: 2 })
  report('  the longest frame of a move, median', middle('frame'), 'ms', { most: 100 })
})

const EMPTY_APP = `const { app, BrowserWindow, Menu } = require('electron')
app.setPath('userData', process.env.EPIPLAN_HOME + '/empty')
Menu.setApplicationMenu(null)
app.whenReady().then(() => new BrowserWindow({ width: 1440, height: 900 }).loadURL('data:text/html,Empty'))`

/** Milliseconds until Electron has loaded an empty page: what no app on it can beat. */
async function launchEmpty(home) {
  const { page, began, close } = await startPlain(home, electronBinary(), [scratchFile('empty.cjs', EMPTY_APP)], 2000)
  const loaded = await page.evaluate(
    () => performance.timeOrigin + performance.getEntriesByType('navigation')[0].loadEventEnd
  )
  await close()
  return loaded - began
}

test.runIf(HOST === 'electron').each([1, 5000])('launch with %d scenarios', async (count) => {
  const { library, close } = services()
  const wuhan = bundled('wuhan')
  const last = library.db
    .transaction(() =>
      Array.from({ length: count }, (_, i) => scenarios.create(library.db, { ...wuhan, name: `District ${i + 1}` }))
    )()
    .at(-1)
  library.db
    .prepare('INSERT INTO settings VALUES (?, ?)')
    .run('place', JSON.stringify({ view: 'scenario', id: last.id }))
  await close()

  const [times, empty] = [[], []]
  let app
  for (let repeat = 0; repeat < 7; repeat++) {
    await app?.close()
    empty.push(await launchEmpty(library.folder))
    app = await startPlain(library.folder, electronBinary(), ['.'], 3000)
    const drawn = await app.page.waitForFunction(
      () => performance.timeOrigin + performance.getEntriesByName('first chart')[0]?.startTime
    )
    times.push((await drawn.jsonValue()) - app.began)
  }
  report(`Launch to first chart, ${count} in the library`, median(times), 'ms', { most: 2000 })
  report('  Electron with an empty page', median(empty), 'ms')
  expect(Math.min(...times)).toBeGreaterThan(0)
  if (count === 1) return

  const searched = await app.page.getByLabel('Search scenarios').evaluate(async (field) => {
    const start = performance.now()
    field.value = 'district 4321'
    field.dispatchEvent(new Event('input'))
    await new Promise(requestAnimationFrame)
    return performance.now() - start
  })
  expect(await app.page.getByRole('list', { name: 'Scenarios' }).innerText()).toBe('District 4321')
  report('  search, from key to frame', searched, 'ms', { most: 100 })
})
