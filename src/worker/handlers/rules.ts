import type { Handlers } from '../../contract/request';
import type { RULES_REQUESTS } from '../../contract/rules';
import type { Session } from '../session';

export const rulesHandlers: Handlers<typeof RULES_REQUESTS, Session> = {};
