import { readFileSync, renameSync } from 'node:fs';
import * as v from 'valibot';
import { writeAtomically } from '../../core/files/node-file-system';
import { messageOf } from '../contract/request';
import { EditorSchema, ThemeSchema } from '../contract/shell';

const VERSION = 1;
const MOST_RECENT_PROJECTS = 10;
const MOST_REMEMBERED = 500;

const Pixels = v.pipe(v.number(), v.integer());

const SettingsSchema = v.looseObject({
  version: v.literal(VERSION),
  theme: v.optional(ThemeSchema, 'system'),
  editor: v.optional(v.nullable(EditorSchema), null),
  recentProjects: v.optional(v.array(v.string()), []),
  window: v.optional(
    v.object({ x: Pixels, y: Pixels, width: Pixels, height: Pixels, maximized: v.boolean() }),
  ),
  remembered: v.optional(v.record(v.string(), v.string()), {}),
});

export type Settings = v.InferOutput<typeof SettingsSchema>;

const NewerSettingsSchema = v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) });

/** The app's own settings file. One that cannot be understood is never overwritten. */
export class SettingsStore {
  current: Settings = v.parse(SettingsSchema, { version: VERSION });
  #writable = true;

  constructor(
    private readonly path: string,
    private readonly warn: (text: string) => void,
  ) {
    try {
      this.#load(readFileSync(path, 'utf8'));
    } catch (error) {
      if (error instanceof Error && 'code' in error && error.code === 'ENOENT') return;
      this.#giveUp(`could not be read (${messageOf(error)})`);
    }
  }

  update(change: Partial<Settings>): void {
    this.current = { ...this.current, ...change };
    if (!this.#writable) return;
    try {
      writeAtomically(this.path, `${JSON.stringify(this.current, null, 2)}\n`);
    } catch (error) {
      this.#giveUp(`could not be written (${messageOf(error)})`);
    }
  }

  addRecent(folder: string): void {
    const others = this.current.recentProjects.filter((other) => other !== folder);
    this.update({ recentProjects: [folder, ...others].slice(0, MOST_RECENT_PROJECTS) });
  }

  /** The entries changed longest ago make way. */
  remember(key: string, json: string): void {
    const others = Object.entries(this.current.remembered).filter(([other]) => other !== key);
    this.update({ remembered: Object.fromEntries([...others, [key, json]].slice(-MOST_REMEMBERED)) });
  }

  #load(text: string): void {
    try {
      const json: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
      if (v.is(NewerSettingsSchema, json)) this.#giveUp('come from a newer Tyscope');
      else this.current = v.parse(SettingsSchema, json);
    } catch (error) {
      const aside = `${this.path}.corrupt-${Date.now()}`;
      renameSync(this.path, aside);
      this.warn(
        `Your settings were damaged (${messageOf(error)}), so Tyscope started afresh. The old file is kept as ${aside}.`,
      );
    }
  }

  #giveUp(reason: string): void {
    this.#writable = false;
    this.warn(
      `The settings in ${this.path} ${reason}. They are left as they are, and changes last only until you quit.`,
    );
  }
}
