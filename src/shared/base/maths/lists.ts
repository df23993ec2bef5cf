export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0)
}

export function range(count: number): number[] {
  const all = new Array<number>(count)
  for (let i = 0; i < count; i++) all[i] = i
  return all
}

/** The position of the first of the sorted `times` after t. */
export function firstAfter(times: ArrayLike<number>, t: number): number {
  let [low, high] = [0, times.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (times[middle] > t) high = middle
    else low = middle + 1
  }
  return low
}

/** The sum, row by row, of one or more columns of the same length. */
export function addColumns(columns: readonly Float64Array[]): Float64Array {
  const totals = new Float64Array(columns[0].length)
  for (const column of columns) for (let row = 0; row < totals.length; row++) totals[row] += column[row]
  return totals
}
