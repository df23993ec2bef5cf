<script setup lang="ts">
import { useProjection } from '@renderer/state/projection'
import { interventionShades, sourceLine } from '@shared/present/charts/projectionLayers'
import type { Shade } from '@shared/present/charts/timeChart'
import { seriesColor } from '@shared/present/charts/theme'
import { PLACE_NOTE, placeColumns, placeRows } from '@shared/present/projection/placeTable'
import { GROUP_NOTE, groupResults } from '@shared/present/projection/groupTable'
import { computed, defineAsyncComponent } from 'vue'
import ResultsTable from './ResultsTable.vue'

const PlaceCharts = defineAsyncComponent(() => import('@renderer/widgets/PlaceCharts.vue'))

const store = useProjection()
const complete = computed(() => (store.current?.projection.failure ? undefined : store.current))

const byGroup = computed(() => complete.value && groupResults(complete.value.scenario, complete.value.projection))

const byPlace = computed(() => {
  if (!complete.value?.projection.places) return undefined
  const { scenario, projection } = complete.value
  const results = complete.value.projection.places
  const shades = (place: string): Shade[] =>
    interventionShades(scenario, {
      ...projection,
      periods: projection.periods.filter(
        ({ intervention }) => scenario.interventions[intervention].places?.includes(place) ?? true
      )
    })
  return {
    figures: { rows: placeRows(results), columns: placeColumns(results) },
    charts: {
      runs: [{ name: scenario.name, color: (id: string) => seriesColor(scenario.model, id), results }],
      source: sourceLine(scenario),
      shades
    }
  }
})
</script>

<template>
  <ResultsTable v-if="byPlace" by="place" v-bind="byPlace.figures" :note="PLACE_NOTE">
    <PlaceCharts v-bind="byPlace.charts" />
  </ResultsTable>
  <ResultsTable v-if="byGroup" by="group" v-bind="byGroup" :note="GROUP_NOTE" />
</template>
