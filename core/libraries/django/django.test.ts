import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import installStubPack from '../../../typeshed/build-pack';
import { environmentWith } from '../../checks/testing/stand-ins';
import { memoryMachine } from '../../files/memory-file-system';
import { Project } from '../../project/project';

installStubPack();

const TOWNS = `from django.db import models
class Town(models.Model):
    size = models.CharField(choices=[])
`;
const trips = (field) => `from django.db import models
class Trip(models.Model):
    ${field}
`;
const FOREIGN_KEY = 'start = models.ForeignKey("towns.Town", models.CASCADE)';
const USER = 'from towns.models import Town\nTown().trip_set\n';

function machineWith(files) {
  const installed = environmentWith(join(__dirname, '../../checks/testing'), ['django']);
  return memoryMachine({ ...installed, 'towns/models.py': TOWNS, ...files });
}

const open = (machine) => new Project(machine, { folder: machine.cwd, tyVersion: '1.5' }, { useCache: true });
const rulesOf = (project) => project.diagnostics('/project/main.py').map(({ rule }) => rule);

describe.each(['an open project', 'the cache'])('in %s', (where) => {
  /** Gives the rules of `main.py` as the files are now, and says whether it had to be checked again. */
  function watcher(machine) {
    let project = open(machine);
    return () => {
      if (where === 'the cache') project = open(machine);
      else project.refresh();
      const isRechecked = !project.isCurrent('/project/main.py');
      const rules = rulesOf(project);
      project.save();
      return { rules, isRechecked };
    };
  }

  test('a foreign key in a file that nobody imports updates the users of the other model', () => {
    const machine = machineWith({ 'trips/models.py': trips('pass'), 'main.py': USER });
    const check = watcher(machine);
    expect(check().rules).toEqual(['missing-attribute']);
    machine.fs.write('/project/trips/models.py', trips(FOREIGN_KEY));
    expect(check().rules).toEqual([]);
    expect(check().isRechecked).toBe(false);
    machine.fs.write('/project/trips/models.py', trips(FOREIGN_KEY.replace(')', ', related_name="trips")')));
    expect(check().rules).toEqual(['missing-attribute']);
  });

  test('so does a new app', () => {
    const machine = machineWith({ 'main.py': USER });
    const check = watcher(machine);
    expect(check().rules).toEqual(['missing-attribute']);
    machine.fs.write('/project/trips/models.py', trips(FOREIGN_KEY));
    expect(check().rules).toEqual([]);
  });

  test('a setting updates its readers', () => {
    const machine = machineWith({
      'settings.py': 'INSTALLED_APPS = []\nSIZE = 1\n',
      'main.py': 'from django.conf import settings\nsettings.SIZE + 1\n',
    });
    const check = watcher(machine);
    expect(check().rules).toEqual([]);
    machine.fs.write('/project/settings.py', 'INSTALLED_APPS = []\nSIZE = "1"\n');
    expect(check().rules).toEqual(['unsupported-operator']);
  });
});

test.each([
  ['Town().trip_set', 'RelatedManager[Trip]', 'trips/models.py', 'start'],
  ['Trip().start_id', 'int', 'trips/models.py', 'start'],
  ['Town().get_size_display', '() -> str', 'towns/models.py', 'size'],
  [
    'Town.objects.extra',
    'bound method QuerySet[Town, Town].extra(select=None) -> Unknown',
    'django/db/models/query.py',
    'extra',
  ],
  ['settings.SIZE', 'int', 'settings.py', 'SIZE'],
  [
    'Town().save',
    'bound method Town.save(update_fields=None) -> Unknown',
    'django/db/models/base.py',
    'save',
  ],
])('`%s` has a type to hover over, and leads to its cause', (expression, type, path, name) => {
  const text = `from django.conf import settings\nfrom towns.models import Town\nfrom trips.models import Trip\n${expression}`;
  const project = open(
    machineWith({
      'trips/models.py': trips(FOREIGN_KEY),
      'settings.py': 'INSTALLED_APPS = []\nSIZE = 1\n',
      'main.py': text,
    }),
  );
  expect(project.checker.hover('/project/main.py', text.length - 1).type).toBe(type);
  const [found] = project.checker.definitionsAt('/project/main.py', text.length - 1);
  expect(found.path.slice(-path.length)).toBe(path);
  expect(project.source(found.path).content.text.slice(found.start, found.end)).toBe(name);
});

test('only a finding that ty lacks is marked for a comment of our own', () => {
  const text = 'from towns.models import Town\nTown(sise=1)\nTown().size.year\nTown().pk + ""\nlen(1)\n';
  const diagnostics = open(machineWith({ 'main.py': text })).diagnostics('/project/main.py');
  expect(diagnostics.map(({ range, isBeyondTy }) => [range.line, isBeyondTy ?? false])).toEqual([
    [2, true],
    [3, false],
    [4, true],
    [5, false],
  ]);
});
