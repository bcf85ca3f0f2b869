import { bundledName } from '../../../core/modules/standard-library';
import type { PROJECT_REQUESTS } from '../../contract/project';
import type { Handlers } from '../../contract/request';
import { readablePath } from '../access';
import type { Session } from '../session';

export const projectHandlers: Handlers<typeof PROJECT_REQUESTS, Session> = {
  'project.recheck': (session) => session.refresh(),
  'project.pause': (session) => session.cancel(),
  'project.locate': ({ project }, { path }) => {
    if (bundledName(path) !== null)
      throw new Error('This stub is built into Tyscope, and is no file on the disk.');
    return readablePath(project, path);
  },
};
