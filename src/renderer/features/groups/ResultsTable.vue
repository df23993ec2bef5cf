<script setup lang="ts">
import { FileSpreadsheet } from '@lucide/vue'
import { exportCsv } from '@renderer/charts/exportFigure'
import { useEnsemble } from '@renderer/state/ensemble'
import { useProjection } from '@renderer/state/projection'
import CardRange from '@renderer/widgets/CardRange.vue'
import { useCardRanges } from '@renderer/widgets/cardRanges'
import {
  localCells,
  localTable,
  NO_RANGES_NOTE,
  RANGES_NOTE,
  type LocalColumn
} from '@shared/present/projection/localTable'
import type { Breakdown } from '@shared/studies/ensemble/ensemble'
import { computed } from 'vue'

/** A card of results with a row for each group or place, and a last row for all. The slot goes above the table. */
const props = defineProps<{
  by: Breakdown
  rows: string[]
  columns: LocalColumn[]
  note: string
}>()
const [store, ensemble] = [useProjection(), useEnsemble()]
const { ranged } = useCardRanges()

const ranges = computed(() => ranged.value?.summary.tables?.[props.by])
const cells = computed(() => props.columns.map((column) => localCells(column, ranges.value)))

const save = (): Promise<boolean> =>
  exportCsv({
    title: `${store.current?.scenario.name} by ${props.by}`,
    table: () => localTable(props.by, props.rows, props.columns, ensemble.current && ranges.value)
  })
</script>

<template>
  <section class="card stack results" :aria-label="`Results by ${by}`">
    <header class="row">
      <h3 class="grow">Results by {{ by }}</h3>
      <button class="button" @click="save"><FileSpreadsheet />Export CSV</button>
    </header>
    <slot />
    <div
      class="scroller"
      :class="{ dimmed: store.stale }"
      tabindex="0"
      role="group"
      :aria-label="`Table of results by ${by}`"
    >
      <table class="table">
        <thead>
          <tr>
            <th scope="col">{{ by === 'group' ? 'Group' : 'Place' }}</th>
            <th v-for="{ name } in columns" :key="name" scope="col" class="number">{{ name }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(heading, row) in rows" :key="row">
            <th scope="row">{{ heading }}</th>
            <td v-for="(column, i) in cells" :key="columns[i].id" class="number">
              {{ column[row].text }}<CardRange class="small muted" :text="column[row].range" />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p class="muted small">{{ ranges ? RANGES_NOTE : NO_RANGES_NOTE }} {{ note }}</p>
  </section>
</template>

<style scoped>
.results {
  gap: var(--gap-4);
}
.scroller {
  overflow-x: auto;
}
.table :is(th, td) {
  padding-inline: 6px;
}
tbody th {
  min-width: 64px;
}
tbody :is(th, td) {
  vertical-align: baseline;
}
td > span {
  font-weight: 400;
  white-space: normal;
}
tbody tr:last-child > * {
  font-weight: 620;
}
</style>
