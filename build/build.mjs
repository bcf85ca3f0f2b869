import { build, installBuildToolsIfMissing } from './steps.mjs';

installBuildToolsIfMissing();
build();
