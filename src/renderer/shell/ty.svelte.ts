import {
  Edition,
  LATEST,
  type ListedRule,
  listedRule,
  SPECIFICATION,
  SPECIFICATION_TY,
} from '../../../core/diagnostics/edition';
import type { MenuEntry } from '../components/menu';
import { draft } from '../rules/draft.svelte';
import { project } from './project.svelte';

const VERSION_KEY = ['tyscope', 'ty-version'];

/** The release of ty that the open project follows. */
class Ty {
  readonly #version = $derived(project.status.setup?.ty.version ?? SPECIFICATION_TY);
  readonly edition = $derived(new Edition(this.#version));

  /** Null for a diagnostic that belongs to no rule, such as a syntax error. */
  rule(name: string): ListedRule | null {
    return listedRule(name, this.edition);
  }

  /** Puts the choice in the draft, which shows its effect before anything is saved. Null leaves it to the project's files. */
  follow(version: string | null): Promise<void> {
    return draft.apply(
      version === null
        ? { kind: 'unset', key: VERSION_KEY }
        : { kind: 'set', key: VERSION_KEY, value: version },
    );
  }

  get entries(): MenuEntry[] {
    const evidence = project.status.setup?.ty.evidence;
    const isNamed = evidence === 'setting' || evidence === 'variable';
    // The variable outranks the setting, so writing that would change nothing.
    const disabled = evidence === 'variable';
    const choice = (version: string, edition: Edition, label: string): MenuEntry => ({
      label,
      hint: `${edition.names.length} rules`,
      checked: isNamed && this.edition.isToday === edition.isToday,
      disabled,
      run: () => this.follow(version),
    });
    return [
      { heading: disabled ? 'Set by TYSCOPE_TY_VERSION' : 'Follow' },
      {
        label: 'The project’s own ty',
        hint: isNamed ? undefined : evidence === 'nothing' ? 'none found' : this.edition.version,
        checked: !isNamed,
        disabled,
        run: () => this.follow(null),
      },
      choice('1.5', LATEST, 'ty 1.5, today’s edition'),
      choice(SPECIFICATION_TY, SPECIFICATION, `ty ${SPECIFICATION_TY}, the specification’s`),
    ];
  }
}

export const ty = new Ty();
