import { tick, untrack } from 'svelte';
import * as v from 'valibot';
import { type DiagnosticRow, SEVERITIES, type Severity, STANDINGS } from '../../contract/diagnostics';
import { project } from '../shell/project.svelte';
import { Remembered } from '../shell/remembered.svelte';
import {
  type Choices,
  COLUMNS,
  type Group,
  type Grouping,
  GROUPINGS,
  isGroup,
  isSameView,
  type Listing,
  list,
} from './listing';
import { Selection } from './selection.svelte';
import { runInSlices } from './slices';

const KeptChoicesSchema = v.object({
  query: v.string(),
  hiddenSeverities: v.array(v.picklist(SEVERITIES)),
  standing: v.picklist([...STANDINGS, 'all']),
  sort: v.object({ column: v.picklist(COLUMNS), descending: v.boolean() }),
  /** Null until the user chooses. */
  grouping: v.nullable(v.picklist(GROUPINGS)),
});

type KeptChoices = v.InferOutput<typeof KeptChoicesSchema>;

export const NO_FILTER = { query: '', hiddenSeverities: [], standing: 'all' } satisfies Partial<KeptChoices>;

/** Above this, the table starts grouped by cause. */
const MANY_ROWS = 200;
const NO_CAUSES: Choices['causes'] = new Map();

/** The state of the Diagnostics view. Make one while a component initialises. */
export class Table {
  /** Follows the choices and the project a moment later: it is worked out in slices. */
  listing: Listing | null = $state.raw(null);
  /** False while the listing lags behind. */
  settled = $state(false);
  readonly selection = new Selection(() => this.listing?.items ?? []);
  readonly #kept: Remembered<KeptChoices>;
  /** The git revision since which a diagnostic must be new to be shown. */
  since: string | null = $state(null);
  /** The worker's answers for the questions above, which DiagnosticsView asks. */
  causes: Choices['causes'] = $state.raw(NO_CAUSES);
  newIds: Choices['only'] = $state.raw(null);
  #toggled: readonly string[] = $state.raw([]);
  /** It stays so as the rows get fewer, or the table would change its shape under the user's hands. */
  #hasManyRows = $state(false);
  #working: Choices | null = null;
  #stale = false;
  #refreshing = Promise.resolve();
  readonly #hasBaseline = $derived(project.status.baseline !== null);

  readonly #grouping: Grouping = $derived.by(
    () => this.#kept.value.grouping ?? (this.#hasManyRows ? 'cause' : 'none'),
  );
  readonly needsCauses: boolean = $derived.by(
    () => this.#grouping === 'cause' || /cause:/i.test(this.#kept.value.query),
  );

  /** Until the first causes arrive, rows are grouped by their messages. */
  readonly awaitsCauses: boolean = $derived(this.needsCauses && this.causes === NO_CAUSES);

  readonly choices: Choices = $derived.by(() => ({
    ...this.#kept.value,
    standing: this.#hasBaseline ? this.#kept.value.standing : 'all',
    grouping: this.#grouping,
    toggled: this.#toggled,
    causes: this.causes,
    only: this.since === null ? null : this.newIds,
  }));

  constructor(folder: string) {
    this.#kept = new Remembered(`diagnostics.choices:${folder}`, KeptChoicesSchema, {
      ...NO_FILTER,
      sort: { column: 'file', descending: false },
      grouping: null,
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
    if (change.grouping) this.#toggled = [];
    this.#kept.value = { ...this.#kept.value, ...change };
  }

  toggleSeverity(severity: Severity): void {
    const hidden = this.choices.hiddenSeverities;
    this.choose({
      hiddenSeverities: SEVERITIES.filter((each) => hidden.includes(each) !== (each === severity)),
    });
  }

  setCollapsed(groups: readonly Group[], collapsed: boolean): void {
    // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it is only looked into
    const ids = new Set(groups.map(({ id }) => id));
    const others = this.#toggled.filter((id) => !ids.has(id));
    this.#toggled = collapsed === (this.#grouping === 'cause') ? others : [...others, ...ids];
  }

  expandAll(): void {
    if (this.#grouping === 'cause') this.setCollapsed(this.listing?.items.filter(isGroup) ?? [], false);
    else this.#toggled = [];
  }

  clearFilter(): void {
    this.choose(NO_FILTER);
    this.since = null;
  }

  /** Lifts the filter and opens every group; resolves once the listing has followed. */
  async showAll(): Promise<void> {
    this.clearFilter();
    await tick();
    await this.#refreshing;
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
    const sameChoices = this.listing !== null && isSameView(this.listing.choices, choices);
    this.#hasManyRows ||= listing.total > MANY_ROWS;
    this.listing = listing;
    this.selection.reconcile(sameChoices ? before : null);
    this.#working = null;
    if (this.#stale) await this.#refresh(choices);
    else this.settled = true;
  }
}
