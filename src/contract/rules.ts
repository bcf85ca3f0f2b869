export const RULES_REQUESTS = {};
