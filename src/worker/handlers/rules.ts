import { SETTINGS, type SettingKey } from '../../../core/config/schema';
import { addExtraPath, useEnvironment } from '../../../core/inspect/imports/fixes';
import type { Change } from '../../../core/inspect/settings/change';
import { settingsFolder, spelledPath } from '../../../core/inspect/settings/editor';
import { effectiveSettings, trapsOf } from '../../../core/inspect/settings/effective';
import { testPath } from '../../../core/inspect/settings/path-test';
import { previewPatterns } from '../../../core/inspect/settings/pattern-preview';
import { oldNamesIn, presetChanges } from '../../../core/inspect/settings/presets';
import { countSeverities, ruleOverview } from '../../../core/inspect/settings/rule-overview';
import { type ProjectSetup, showPath } from '../../../core/project/setup';
import type { Handlers } from '../../contract/request';
import type { RULES_REQUESTS } from '../../contract/rules';
import { absolutePath, requireInsideProject } from '../access';
import { describeDraft } from '../describe-draft';
import type { Session } from '../session';

const MAX_SUGGESTIONS = 12;

function changesForPath(
  setup: ProjectSetup,
  key: SettingKey,
  path: string,
  script: string | undefined,
): readonly Change[] {
  const value = spelledPath(setup, path);
  switch (key) {
    case 'environment.python':
      return useEnvironment(setup, path, script).changes;
    case 'environment.extra-paths':
      return addExtraPath(setup, path).changes;
    case 'environment.root':
    case 'src.include':
    case 'src.exclude':
      return [{ kind: 'append', key, value }];
    default:
      if (SETTINGS[key].kind !== 'path') throw new Error(`\`${key}\` does not name a folder.`);
      return [{ kind: 'set', key: key.split('.'), value }];
  }
}

export const rulesHandlers: Handlers<typeof RULES_REQUESTS, Session> = {
  'config.state': describeDraft,
  'config.apply': (session, changes) => session.edit((draft) => draft.apply(changes)),
  'config.setFolderRule': (session, { rule, level, folder }) => {
    const { project } = session;
    const path = absolutePath(project, folder);
    if (
      session.projects.owner(path)?.setup.configuration.project.file !==
      project.setup.configuration.project.file
    )
      throw new Error(
        `\`${folder}\` belongs to a nested project with settings of its own. Switch to that project first.`,
      );
    session.edit((draft) =>
      draft.apply([{ kind: 'folder-rule', rule, level, folder: spelledPath(project.setup, path) }]),
    );
  },
  'config.usePath': (session, { key, path, script }) =>
    session.edit((draft) => draft.apply(changesForPath(session.project.setup, key, path, script))),
  'config.usePreset': async (session, preset) => {
    // Which rules fire is known only at the end of a check.
    if (preset === 'gradual') await session.idle();
    session.edit((draft) => draft.apply(presetChanges(session.project, preset, session.projects.all)));
  },
  'config.undo': (session) => session.edit((draft) => draft.undo()),
  'config.redo': (session) => session.edit((draft) => draft.redo()),
  'config.discard': (session) => session.edit((draft) => draft.discard()),
  'config.settle': (session, keep) => session.edit((draft) => draft.settle(keep)),
  'config.write': (session) =>
    session.edit((draft) => {
      for (const { path } of draft.editor.stubFiles(draft.current))
        requireInsideProject(session.project, path);
      draft.save();
    }),

  'rules.state': ({ project, projects }) => {
    const { configuration } = project.setup;
    const isUnset = configuration.settings.originOf('terminal.error-on-warning') === null;
    return {
      ...ruleOverview(project, projects.all),
      traps: trapsOf(project.setup),
      oldNames: oldNamesIn(configuration),
      tyFailsOnWarnings: isUnset && countSeverities(project, configuration).warning > 0,
    };
  },
  'rules.previewPatterns': ({ project }, patterns) =>
    previewPatterns(project, patterns, settingsFolder(project.setup)),
  'rules.testPath': (session, { path }) => {
    const absolute = absolutePath(session.project, path);
    return testPath(session.projectOf(absolute).setup, absolute);
  },
  'rules.findFiles': ({ project: { setup, fileList } }, { text }) =>
    [...fileList.files, ...fileList.skipped.map(({ path }) => path)]
      .map((path) => showPath(setup, path))
      .filter((path) => path.toLowerCase().includes(text.toLowerCase()))
      .slice(0, MAX_SUGGESTIONS),
  'rules.settings': ({ project }) => effectiveSettings(project.setup),
};
