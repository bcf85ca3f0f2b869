import type { Icon } from './icon';

export interface MenuAction {
  readonly label: string;
  readonly run: () => unknown;
  readonly icon?: Icon;
  /** Quiet text at the right: a shortcut or a count. */
  readonly hint?: string;
  /** Makes the entry one of a set of choices. */
  readonly checked?: boolean;
  readonly disabled?: boolean;
}

/** An action, a heading for the actions after it, or a dividing line. */
export type MenuEntry = MenuAction | { readonly heading: string } | 'separator';
