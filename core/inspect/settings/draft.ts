/** Unsaved edits of a project's settings, with their history. They follow the file when it changes on the disk. */
import { formatValue } from '../../config/edit/toml-values';
import { SetupError } from '../../config/origin';
import type { Machine } from '../../files/file-system';
import { loadSetup, type ProjectRequest, type ProjectSetup } from '../../project/setup';
import type { Change } from './change';
import { SettingsEditor, type Version } from './editor';
import { type Difference, differences, editTo } from './merge';

const MAX_HISTORY = 100;

export interface Conflict {
  readonly key: string;
  /** As TOML; null when that side removed the key. */
  readonly mine: string | null;
  readonly theirs: string | null;
}

function isSame(a: Version, b: Version): boolean {
  return (
    a.text === b.text &&
    a.ownText === b.ownText &&
    JSON.stringify([a.local, a.stubs]) === JSON.stringify([b.local, b.stubs])
  );
}

export class Draft {
  editor: SettingsEditor;
  /** What is on the disk, as last read. */
  saved: Version;
  private history: Version[];
  private position = 0;
  private disputed: readonly Difference[] = [];

  /** Throws `SetupError`. */
  constructor(
    private readonly machine: Machine,
    private readonly request: ProjectRequest,
  ) {
    this.editor = new SettingsEditor(machine, request);
    this.saved = this.editor.read();
    this.history = [this.saved];
  }

  get current(): Version {
    return this.history[this.position];
  }

  get isDirty(): boolean {
    return !isSame(this.current, this.saved);
  }

  get canUndo(): boolean {
    return this.position > 0;
  }

  get canRedo(): boolean {
    return this.position < this.history.length - 1;
  }

  /** The keys that were changed both here and on the disk. Until they are settled, nothing is saved. */
  get conflicts(): Conflict[] {
    const shown = (value: Difference['mine']): string | null =>
      value === undefined ? null : formatValue(value, '"');
    return this.disputed.map(({ key, mine, theirs }) => ({
      key: key.join('.'),
      mine: shown(mine),
      theirs: shown(theirs),
    }));
  }

  /** Changes that lead from what is saved to the draft. */
  get unsavedChanges(): Change[] {
    const { editor, saved, current } = this;
    const base = editor.settingsIn(saved);
    const isLocal = JSON.stringify(current.local) !== JSON.stringify(saved.local);
    return [
      ...current.stubs.map((module): Change => ({ kind: 'stub', module })),
      ...differences(base, editor.settingsIn(current), base).map(({ key, mine }): Change =>
        mine === undefined ? { kind: 'unset', key } : { kind: 'set', key, value: mine },
      ),
      ...(isLocal ? [{ kind: 'machine', settings: current.local } as const] : []),
    ];
  }

  /** One step of the history. Throws `SetupError`, and then changes nothing. */
  apply(changes: readonly Change[]): void {
    this.catchUp();
    this.record(this.editor.apply(this.current, changes));
  }

  /** The project as it would be with these changes too; null when they are refused. */
  tryOut(changes: readonly Change[]): ProjectSetup | null {
    try {
      return loadSetup(this.machine, this.editor.requestFor(this.editor.apply(this.current, changes)));
    } catch (error) {
      if (error instanceof SetupError) return null;
      throw error;
    }
  }

  /** Whether these changes would leave the draft as it is. */
  includes(changes: readonly Change[]): boolean {
    try {
      const version = this.editor.apply(this.current, changes);
      const isWritten = this.editor.stubFiles(version).length === this.editor.stubFiles(this.current).length;
      return isWritten && isSame({ ...version, stubs: this.current.stubs }, this.current);
    } catch (error) {
      if (error instanceof SetupError) return false;
      throw error;
    }
  }

  undo(): void {
    if (this.canUndo) this.moveTo(this.position - 1);
  }

  redo(): void {
    if (this.canRedo) this.moveTo(this.position + 1);
  }

  /** It can be undone. */
  discard(): void {
    this.disputed = [];
    this.record(this.saved);
  }

  settle(keep: 'mine' | 'theirs'): void {
    const edits = this.disputed.map(({ key, theirs }) => editTo(key, theirs));
    this.disputed = [];
    if (keep === 'theirs') this.record(this.editor.edit(this.current, edits));
  }

  /** Throws `SetupError`, and then keeps both the file and the draft. */
  save(): void {
    this.catchUp();
    if (this.disputed.length > 0)
      throw new SetupError(
        `\`${this.conflicts[0].key}\` was also changed on the disk. Choose which value to keep first.`,
      );
    this.editor.write(this.current, this.saved);
    // A stub that was written is the user's from now on, and no undo removes it.
    this.history = this.history.map((version) => ({ ...version, stubs: [] }));
    this.saved = this.current;
  }

  /** Replays the edits on what the disk holds now. Throws `SetupError` while the file is not TOML. */
  catchUp(): void {
    const editor = new SettingsEditor(this.machine, this.request);
    const disk = editor.read();
    const isSameFile = editor.target.file === this.editor.target.file;
    if (isSameFile && isSame(disk, this.saved)) return;
    const [base, theirs] = [this.editor.settingsIn(this.saved), editor.settingsIn(disk)];
    const changesOf = (version: Version): Difference[] =>
      differences(base, this.editor.settingsIn(version), theirs);
    const wasDisputed = ({ key }: Difference): boolean =>
      this.disputed.some((other) => other.key.join() === key.join());
    const replay = (version: Version): Version => {
      const local =
        JSON.stringify(version.local) === JSON.stringify(this.saved.local) ? disk.local : version.local;
      const edits = changesOf(version).map(({ key, mine }) => editTo(key, mine));
      return editor.edit({ ...disk, local, stubs: version.stubs }, edits);
    };
    const history = this.history.map(replay);
    this.disputed = changesOf(this.current).filter((each) => each.isConflict || wasDisputed(each));
    this.history = history;
    this.editor = editor;
    this.saved = disk;
  }

  private moveTo(position: number): void {
    this.position = position;
    this.disputed = [];
  }

  private record(edited: Version): void {
    const base = this.editor.settingsIn(this.saved);
    // An edit and its reverse may leave an empty table behind, which is nothing to save.
    const isBack = differences(base, this.editor.settingsIn(edited), base).length === 0;
    const version = isBack ? { ...edited, text: this.saved.text, ownText: this.saved.ownText } : edited;
    if (isSame(version, this.current)) return;
    this.history = [...this.history.slice(0, this.position + 1), version].slice(-MAX_HISTORY);
    this.position = this.history.length - 1;
  }
}
