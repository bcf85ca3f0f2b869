import { bundledName } from '../../../core/modules/standard-library';
import type { PROJECT_REQUESTS } from '../../contract/project';
import type { Handlers } from '../../contract/request';
import { readablePath } from '../access';
import type { Session } from '../session';
import { SetupError } from '../../../core/config/origin';
import { showPath } from '../../../core/project/setup';
import { describeDraft } from '../describe-draft';

export const projectHandlers: Handlers<typeof PROJECT_REQUESTS, Session> = {
  'project.recheck': (session) => session.recheck(),
  'project.pause': (session) => session.cancel(),
  'project.members': ({ project, projects }) =>
    projects.members().map(({ kind, path }) => ({ kind, path, name: showPath(project.setup, path) })),
  'project.setScope': (session, scope) => {
    session.projects.choose(scope);
    session.refresh();
  },
  'project.locate': (session, { path }) => {
    // The file that keeps the project from loading is just the one that people need to open.
    const { failure } = session;
    if (failure instanceof SetupError && failure.place && describeDraft(session).broken?.path === path)
      return failure.place.file;
    if (bundledName(path) !== null)
      throw new Error('This stub is built into Tyscope, and is no file on the disk.');
    return readablePath(session.projectOf(path), path);
  },
};
