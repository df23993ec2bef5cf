import { useJob } from '@renderer/composables/job'
import { call } from '@renderer/host/call'
import { followEnsemble } from '@shared/api/ensemble'
import { toProblem, type Problem } from '@shared/base/errors'
import type { Scenario } from '@shared/model/scenario/schema'
import { whatChanged } from '@shared/present/ensemble/wording'
import type { KeptEnsemble } from '@shared/studies/ensemble/kept'
import { computed, shallowRef, watch, type ComputedRef } from 'vue'
import { useEditor } from './editor'
import { useProjection } from './projection'

/** This many results are remembered, so that undo and other tabs cost no runs. */
const REMEMBERED = 6

interface Attempt {
  scenario: Scenario
  series: string[]
  result?: KeptEnsemble
  problem?: Problem
}

export interface AutomaticBands {
  /** Those for the scenario as it is now, rough or finished. */
  results: ComputedRef<KeptEnsemble[]>
  /** Whether more are on their way. */
  busy: ComputedRef<boolean>
  problem: ComputedRef<Problem | undefined>
}

/** Keeps an ensemble following the open scenario while it is `wanted`. It starts after the line, and stops at an edit. */
export function useAutomaticBands(wanted: () => boolean): AutomaticBands {
  const [editor, projection] = [useEditor(), useProjection()]
  const job = useJob<KeptEnsemble>()
  const finished = shallowRef<Attempt[]>([])
  const latest = shallowRef<Attempt>()

  const isCurrent = ({ scenario }: Attempt): boolean => !!editor.scenario && !whatChanged(scenario, editor.scenario)
  const fits = (attempt: Attempt): boolean =>
    isCurrent(attempt) && projection.drawn.every((id) => attempt.series.includes(id))
  const settled = computed(() => finished.value.find(fits))
  const busy = computed(() => wanted() && !settled.value)
  const next = computed(() => {
    const { scenario } = editor
    if (!busy.value) return undefined
    if (job.running.value) return latest.value && fits(latest.value) ? 'go on' : undefined
    return scenario === projection.current?.scenario && !projection.stale ? 'start' : undefined
  })

  async function start(scenario: Scenario): Promise<void> {
    const request = { scenario, series: projection.drawn }
    // Our own copy of the scenario is quicker to compare than the one that comes back.
    const attemptOf = (made: KeptEnsemble | null): Attempt => ({
      ...request,
      result: made ? { ...made, scenario } : undefined
    })
    const finish = (attempt: Attempt): void => void (finished.value = [attempt, ...finished.value].slice(0, REMEMBERED))
    latest.value = request
    await job.start(async ({ signal }) => {
      const onProgress = ({ interim = null }: { interim?: KeptEnsemble | null }): void => {
        if (!signal?.aborted) latest.value = attemptOf(interim)
      }
      const attempt = await call(followEnsemble, request, { signal, onProgress }).then(attemptOf, (error: unknown) => ({
        ...request,
        problem: toProblem(error)
      }))
      if (!signal?.aborted) finish(attempt)
    })
  }

  watch(
    [next, job.running],
    ([step]) => {
      if (step === 'start' && editor.scenario) void start(editor.scenario)
      else if (!step) job.cancel()
    },
    { immediate: true }
  )

  const results = computed(() =>
    [...finished.value, latest.value].flatMap((attempt) =>
      attempt?.result && isCurrent(attempt) ? [attempt.result] : []
    )
  )
  return { results, busy, problem: computed(() => (wanted() ? settled.value?.problem : undefined)) }
}
