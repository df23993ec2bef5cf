/** Rearranges `values` so that each of the rising `ranks` holds what it would after sorting (Hoare 1961). */
function select(values: Float64Array, left: number, right: number, ranks: number[], first: number, end: number): void {
  while (first < end && left < right) {
    const [a, b, c] = [values[left], values[(left + right) >> 1], values[right]]
    const pivot = a < b ? (b < c ? b : a < c ? c : a) : a < c ? a : b < c ? c : b
    // Swapping always and counting by arithmetic leaves the processor no branch to guess.
    let below = left
    for (let i = left; i <= right; i++) {
      const value = values[i]
      values[i] = values[below]
      values[below] = value
      below += +(value < pivot)
    }
    let settled = below
    // With nothing below the pivot, its equals are set aside, so that many equal values cost no more.
    for (let i = left; below === left && i <= right; i++) {
      const value = values[i]
      values[i] = values[settled]
      values[settled] = value
      settled += +(value === pivot)
    }
    let split = first
    while (split < end && ranks[split] < below) split++
    select(values, left, below - 1, ranks, first, split)
    while (split < end && ranks[split] < settled) split++
    first = split
    left = settled
  }
}

/** A quantile that lies between two ranks is on the line between their values, as in R and NumPy. */
export function quantileFrom(valueAt: (rank: number) => number, count: number, level: number): number {
  const position = level * (count - 1)
  const rank = Math.floor(position)
  const low = valueAt(rank)
  return position === rank ? low : low + (position - rank) * (valueAt(rank + 1) - low)
}

/** The quantiles of finite values, which it rearranges. */
export function quantilesOf(values: Float64Array, levels: readonly number[]): number[] {
  const last = values.length - 1
  const ranks = levels.flatMap((level) => [Math.floor(level * last), Math.ceil(level * last)]).sort((a, b) => a - b)
  select(values, 0, last, ranks, 0, ranks.length)
  return levels.map((level) => quantileFrom((rank) => values[rank], values.length, level))
}

/** The ends of the middle 95% of some values, which it reorders; NaN where there are none. */
export function middle95(values: Float64Array | undefined): number[] {
  return values?.length ? quantilesOf(values, [0.025, 0.975]) : [NaN, NaN]
}
