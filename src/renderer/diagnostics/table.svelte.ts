import { tick, untrack } from 'svelte';
import * as v from 'valibot';
import { type DiagnosticRow, SEVERITIES, type Severity, STANDINGS } from '../../contract/diagnostics';
import { project } from '../shell/project.svelte';
import { Remembered } from '../shell/remembered.svelte';
import { type Choices, COLUMNS, type Group, GROUPINGS, type Listing, list } from './listing';
import { Selection } from './selection.svelte';
import { runInSlices } from './slices';

const KeptChoicesSchema = v.object({
  query: v.string(),
  hiddenSeverities: v.array(v.picklist(SEVERITIES)),
  standing: v.picklist([...STANDINGS, 'all']),
  sort: v.object({ column: v.picklist(COLUMNS), descending: v.boolean() }),
  grouping: v.picklist(GROUPINGS),
});

type KeptChoices = v.InferOutput<typeof KeptChoicesSchema>;

export const NO_FILTER = { query: '', hiddenSeverities: [], standing: 'all' } satisfies Partial<KeptChoices>;

/** The state of the Diagnostics view. Make one while a component initialises. */
export class Table {
  /** Follows the choices and the project a moment later: it is worked out in slices. */
  listing: Listing | null = $state.raw(null);
  /** False while the listing lags behind. */
  settled = $state(false);
  readonly selection = new Selection(() => this.listing?.items ?? []);
  readonly #kept: Remembered<KeptChoices>;
  #collapsed: readonly string[] = $state.raw([]);
  #working: Choices | null = null;
  #stale = false;
  #refreshing = Promise.resolve();
  readonly #hasBaseline = $derived(project.status.baseline !== null);

  readonly choices: Choices = $derived.by(() => ({
    ...this.#kept.value,
    standing: this.#hasBaseline ? this.#kept.value.standing : 'all',
    collapsed: this.#collapsed,
  }));

  constructor(folder: string) {
    this.#kept = new Remembered(`diagnostics.choices:${folder}`, KeptChoicesSchema, {
      ...NO_FILTER,
      sort: { column: 'file', descending: false },
      grouping: 'none',
    });
    $effect(() => {
      const [choices] = [this.choices, project.rowsByFile];
      untrack(() => (this.#refreshing = this.#refresh(choices)));
    });
  }

  get rows(): readonly DiagnosticRow[] {
    return this.listing?.rows ?? [];
  }

  choose(change: Partial<KeptChoices>): void {
    if (change.grouping) this.#collapsed = [];
    this.#kept.value = { ...this.#kept.value, ...change };
  }

  toggleSeverity(severity: Severity): void {
    const hidden = this.choices.hiddenSeverities;
    this.choose({
      hiddenSeverities: SEVERITIES.filter((each) => hidden.includes(each) !== (each === severity)),
    });
  }

  setCollapsed(groups: readonly Group[], collapsed: boolean): void {
    const ids = groups.map(({ id }) => id);
    this.#collapsed = collapsed
      ? [...this.#collapsed, ...ids]
      : this.#collapsed.filter((id) => !ids.includes(id));
  }

  expandAll(): void {
    this.#collapsed = [];
  }

  /** Lifts the filter and opens every group; resolves once the listing has followed. */
  async showAll(): Promise<void> {
    this.choose(NO_FILTER);
    this.expandAll();
    await tick();
    await this.#refreshing;
  }

  /** New choices overtake work in progress. New rows wait for it, or a busy check would starve it. */
  async #refresh(choices: Choices): Promise<void> {
    this.settled = false;
    this.#stale = this.#working === choices;
    if (this.#stale) return;
    this.#working = choices;
    const listing = await runInSlices(list(project.rowsByFile, choices), () => this.#working === choices);
    if (listing === null || this.#working !== choices) return;

    const before = this.selection.index;
    const sameChoices = this.listing?.choices === choices;
    this.listing = listing;
    this.selection.reconcile(sameChoices ? before : null);
    this.#working = null;
    if (this.#stale) await this.#refresh(choices);
    else this.settled = true;
  }
}
