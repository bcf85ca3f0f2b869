export const IMPORTS_REQUESTS = {};
