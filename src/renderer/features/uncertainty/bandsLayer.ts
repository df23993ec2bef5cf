import { useEditor } from '@renderer/state/editor'
import { useEnsemble } from '@renderer/state/ensemble'
import { useProjection } from '@renderer/state/projection'
import type { Layers } from '@shared/present/charts/timeChart'
import { ensembleBands, roomFor, singleRunLines } from '@shared/present/ensemble/bands'
import { computed, type ComputedRef } from 'vue'

/** Past this many lines, each has its outer band alone. */
const MOST_WITH_BOTH = 3

export function useBandsLayer(): ComputedRef<Partial<Layers>> {
  const [editor, ensemble, projection] = [useEditor(), useEnsemble(), useProjection()]
  ensemble.show()
  const model = computed(() => projection.current?.scenario.model)
  const view = computed(() => JSON.stringify([editor.id, projection.drawn]))
  let last = { view: '', room: roomFor([]) }
  return computed((drawnBefore) => {
    // The bands leave with the line that they belong to, which spares the new line a wait behind one more drawing.
    if (drawnBefore && projection.stale && !projection.problem) return drawnBefore
    const { bands, showBands, showRuns } = ensemble
    if (!showBands || !model.value) return {}
    if (!bands) return ensemble.busy && last.view === view.value ? { room: last.room } : {}
    const { drawn } = projection
    const drawnBands = ensembleBands(model.value, bands, drawn, drawn.length <= MOST_WITH_BOTH)
    last = { view: view.value, room: roomFor(drawnBands) }
    return { bands: drawnBands, lines: showRuns ? singleRunLines(model.value, bands, drawn[0]) : [] }
  })
}
