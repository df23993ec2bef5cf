import { shuffled } from '@shared/base/random/hash'
import { Random } from '@shared/base/random/random'
import jStat from 'jstat'
import { sampleCorrelation } from 'simple-statistics'
import { expect, test } from 'vitest'
import { expectMoments } from '../../../support/sampling'

const draw = (count, next) => Array.from({ length: count }, (_, i) => next(i))

test.each([
  ['uniform', (x) => x],
  ['normal', (x) => jStat.normal.cdf(x, 0, 1)],
  ['exponential', (x) => -Math.expm1(-x)]
])('%s numbers follow their distribution, into the tails', (kind, cdf) => {
  const random = new Random(1, kind)
  const edges = [0, 1e-4, 3e-4, 1e-3, ...draw(49, (i) => (i + 1) / 50), 1 - 1e-3, 1 - 3e-4, 1 - 1e-4, 1]
  const counts = edges.slice(1).map(() => 0)
  const total = 300_000
  for (let i = 0; i < total; i++) {
    const level = cdf(random[kind]())
    counts[edges.findLastIndex((edge) => edge <= level)]++
  }
  const expected = (i) => total * (edges[i + 1] - edges[i])
  const chiSquare = counts.reduce((sum, count, i) => sum + (count - expected(i)) ** 2 / expected(i), 0)
  expect(chiSquare).toBeLessThan(jStat.chisquare.inv(0.999, counts.length - 1))
})

test.each([0.02, 1, 15.9, 16, 40, 1e9])('Poisson counts of mean %d have that mean and variance', (mean) => {
  const random = new Random(2, 'poisson')
  const counts = draw(100_000, () => random.poisson(mean))
  expect(counts.every((count) => Number.isInteger(count) && count >= 0)).toBe(true)
  expectMoments(counts, mean, mean)
})

test.each([0.3, 15.9, 16, 60])('Poisson counts of mean %d follow their distribution', (mean) => {
  const random = new Random(3, 'poisson')
  const total = 200_000
  const counts = new Array(200).fill(0)
  for (let i = 0; i < total; i++) counts[random.poisson(mean)]++
  let below = 0
  const gaps = counts.slice(0, 120).map((count, k) => Math.abs((below += count) / total - jStat.poisson.cdf(k, mean)))
  // Kolmogorov's distance, at the level 0.001.
  expect(Math.max(...gaps)).toBeLessThan(1.95 / Math.sqrt(total))
})

test('the waits and picks of exact events are exponential, uniform and unrelated', () => {
  const numbers = new Float64Array(100_000)
  new Random(4, 'events').waitsAndPicks(numbers)
  const waits = draw(50_000, (i) => -Math.expm1(-numbers[2 * i]))
  const picks = draw(50_000, (i) => numbers[2 * i + 1])
  for (const levels of [waits, picks]) {
    const gaps = levels.toSorted((a, b) => a - b).map((level, rank) => Math.abs(level - rank / levels.length))
    expect(gaps.reduce((a, b) => Math.max(a, b))).toBeLessThan(1.95 / Math.sqrt(levels.length))
  }
  expect(Math.abs(sampleCorrelation(waits, picks))).toBeLessThan(4 / Math.sqrt(waits.length))
})

test('a stream is fixed by its seed, label and index, and unrelated to its neighbours', () => {
  const firsts = (seed, label, shift = 0) => draw(5000, (i) => new Random(seed, label, i + shift).uniform())
  const base = firsts(1, 'a')
  expect(firsts(1, 'a')).toEqual(base)
  for (const other of [firsts(2, 'a'), firsts(-1, 'a'), firsts(1 + 2 ** 32, 'a'), firsts(1, 'b'), firsts(1, 'a', 1)])
    expect(Math.abs(sampleCorrelation(base, other))).toBeLessThan(4 / Math.sqrt(5000))
})

test.each([1, 2, 17, 256, 257, 1000])('a shuffle of %d puts each in one place', (count) => {
  expect(draw(count, (i) => shuffled(i, count, 7)).sort((a, b) => a - b)).toEqual(draw(count, (i) => i))
})
