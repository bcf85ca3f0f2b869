import { expect, test } from 'vitest';
import { memoryMachine } from '../../files/memory-file-system';
import { Project } from '../project';
import { Source } from '../source';
import { checkAssigned } from './checking-thread';
import { claimFiles, createClaims } from './file-queue';
import { checkOnThreads, Pool, threadCountFor } from './pool';
import { signalEnd } from './protocol';
import { SharedTrees } from './shared-trees';

const REQUEST = { folder: '/project' };
const GIB = 2 ** 30;

function ring(size) {
  const text = (index) => `import m${(index + 1) % size} as next\nvalue = ${index}\ntext: str = next.value\n`;
  return memoryMachine(
    Object.fromEntries(Array.from({ length: size }, (_, index) => [`m${index}.py`, text(index)])),
  );
}

/** Runs each "thread" at once, in this one. `stopsAt` says before which of its files a thread dies. */
function checkInTurn(machine, project, count, stopsAt = () => Infinity) {
  const start = (assignment) => {
    let sent = 0;
    const port = {
      postMessage(result) {
        if (sent++ === stopsAt(assignment.thread)) throw new Error('The thread died.');
        assignment.port.postMessage(result);
      },
      close() {},
    };
    try {
      checkAssigned(machine, { ...assignment, port });
    } catch (fault) {
      expect(fault.message).toBe('The thread died.');
    }
    signalEnd(assignment, false);
  };
  checkOnThreads(project, project.fileList.files, count, start, () => {});
}

test('threads leave the reports, the reads and the cache that one checker would', () => {
  const machine = ring(9);
  const alone = new Project(machine, REQUEST);
  const pooled = new Project(machine, REQUEST, { useCache: true });
  checkInTurn(machine, pooled, 3);
  for (const path of alone.fileList.files) {
    expect(pooled.isCurrent(path)).toBe(true);
    expect(pooled.report(path)).toEqual(alone.report(path));
    expect(pooled.dependenciesOf(path)).toEqual(alone.dependenciesOf(path));
  }
  pooled.save();

  machine.fs.write('/project/m4.py', 'import m5 as next\nvalue = ""\ntext: str = next.value\n');
  machine.fs.write('/project/m7.py', 'import m8 as next\nvalue = 7\ntext: str = next.value\nextra = 1\n');
  const reopened = new Project(machine, REQUEST, { useCache: true });
  expect(reopened.fileList.files.filter((path) => !reopened.isCurrent(path))).toEqual(
    ['m3', 'm4', 'm7'].map((name) => `/project/${name}.py`),
  );
});

test('a thread that dies costs its file, and what no thread reached is left to the owner', () => {
  const machine = ring(6);
  const project = new Project(machine, REQUEST);
  checkInTurn(machine, project, 2, () => 1);
  expect(project.fileList.files.map((path) => project.isCurrent(path))).toEqual([
    true,
    true,
    false,
    true,
    true,
    false,
  ]);
  expect(project.fileList.files.map((path) => project.diagnostics(path)[0].rule === 'panic')).toEqual([
    false,
    true,
    false,
    false,
    true,
    false,
  ]);
});

test('the threads of a pool that is stopped take no more files', () => {
  const project = new Project(ring(6), REQUEST);
  const assignments = [];
  const pool = new Pool(project, project.fileList.files, 2, (assignment) => assignments.push(assignment));
  const positions = claimFiles(assignments[0].claims, 0, 2);
  expect(positions.next().value).toBe(0);
  pool.stop();
  expect([...positions]).toEqual([]);
  expect(pool.collect()).toEqual([]);
  expect(project.fileList.files.filter((path) => project.isCurrent(path))).toEqual([]);
});

test('each thread keeps to neighbours, and an idle one takes half of the longest run', () => {
  const claims = createClaims(10);
  const [slow, quick] = [0, 1].map((thread) => claimFiles(claims, thread, 2));
  expect(slow.next().value).toBe(0);
  expect(Array.from({ length: 7 }, () => quick.next().value)).toEqual([5, 6, 7, 8, 9, 3, 4]);
  expect([...slow, ...quick]).toEqual([1, 2]);
});

test('shared trees are seen by another reader, and a full store drops what does not fit', () => {
  const memory = new SharedArrayBuffer(300_000);
  const [writer, reader] = [new SharedTrees(memory), new SharedTrees(memory)];
  expect(reader.get('a')).toBeNull();
  const source = new Source('/project/a.py', Uint8Array.of(1, 2), null, 'stamp');
  expect(
    writer.add('large', new Source('/project/large.py', new Uint8Array(100_000)), Uint8Array.of(1)),
  ).toBe(false);
  expect(writer.add('a', source, Uint8Array.of(3))).toBe(true);
  expect(reader.sourceAt('/project/large.py')).toBeNull();
  const seen = reader.sourceAt('/project/a.py');
  expect([[...seen.bytes], seen.stamp, seen.hash]).toEqual([[1, 2], 'stamp', source.hash]);
  expect([...reader.all()].map(([key, { bytes, tree }]) => [key, [...bytes], [...tree]])).toEqual([
    ['a', [1, 2], [3]],
  ]);
});

test.each([
  ['two cores', 1000, null, { cores: 2, memoryBytes: 16 * GIB }, 1],
  ['eight cores', 1000, null, { cores: 8, memoryBytes: 16 * GIB }, 7],
  ['little memory', 1000, null, { cores: 8, memoryBytes: 4 * GIB }, 2],
  ['few files', 130, null, { cores: 8, memoryBytes: 16 * GIB }, 3],
  ['a request', 1000, 4, { cores: 2, memoryBytes: 4 * GIB }, 4],
  ['a request and one stale file', 1, 4, { cores: 8, memoryBytes: 16 * GIB }, 1],
])('the number of threads with %s', (_, files, requested, hardware, count) => {
  expect(threadCountFor(files, requested, hardware)).toBe(count);
});
