import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from '@tanstack/virtual-core';
import { untrack } from 'svelte';

interface Options {
  readonly scroller: () => HTMLElement | undefined;
  readonly count: () => number;
  readonly rowHeight: number;
}

/** Which rows of a long list are in sight. Make one while a component initialises. */
export class VirtualRows {
  /** Row `i` belongs at `i * rowHeight` inside a box as tall as all the rows. */
  indexes: readonly number[] = $state.raw([]);
  readonly #virtualizer: Virtualizer<HTMLElement, HTMLElement>;

  constructor({ scroller, count, rowHeight }: Options) {
    const virtualizer = new Virtualizer<HTMLElement, HTMLElement>({
      count: 0,
      overscan: 8,
      estimateSize: () => rowHeight,
      getScrollElement: () => scroller() ?? null,
      scrollToFn: elementScroll,
      observeElementRect,
      observeElementOffset,
      onChange: () => this.#refresh(),
    });
    this.#virtualizer = virtualizer;

    $effect(() => virtualizer._didMount());
    $effect.pre(() => {
      virtualizer.setOptions({ ...virtualizer.options, count: count() });
      scroller();
      untrack(() => {
        virtualizer._willUpdate();
        this.#refresh();
      });
    });
  }

  #refresh(): void {
    this.indexes = this.#virtualizer.getVirtualIndexes();
  }
}
