// Rewrites `for (const item of list)` in our own sources to walk an array by its index.
//
// V8 removes the iterator only when it optimises a function, and most of a check runs before that. Until
// then each loop makes an object, and each round a call and another object. Whatever is no array
// is still iterated, but is not told when a loop leaves early: no generator of ours may have a `finally`.
import { readFile } from 'node:fs/promises';
import { parseSync, Visitor } from 'vite';

/** Whether the loop is `for (const [position, item] of list.entries())`. */
function isNumbered({ left, right }) {
  const { elements } = left.declarations[0].id;
  return (
    elements?.length === 2 &&
    elements.every((element) => element !== null && !/^(Rest|Assignment)/.test(element.type)) &&
    right.type === 'CallExpression' &&
    right.arguments.length === 0 &&
    !right.callee.computed &&
    right.callee.property?.name === 'entries'
  );
}

function pick(ofArray, ofOther) {
  return `$iterator === null ? ${ofArray} : ${ofOther}`;
}

/** What is walked, how to iterate over it when it is no array, and the declaration that starts each round. */
function partsOf(loop, source) {
  const { left, right } = loop;
  if (!isNumbered(loop))
    return [right, '$list[Symbol.iterator]()', `${source(left)} = ${pick('$list[$at]', '$step.value')}`];
  const [position, item] = left.declarations[0].id.elements.map(source);
  const both = `${position} = ${pick('$at', '$step.value[0]')}, ${item} = ${pick('$list[$at]', '$step.value[1]')}`;
  return [right.callee.object, '$list.entries()', `${left.kind} ${both}`];
}

/** They leave the list and the body in place, since each may hold other loops. */
function editsOf(loop, text) {
  const [list, iterator, declaration] = partsOf(loop, ({ start, end }) => text.slice(start, end));
  const state = `$iterator = $isArray($list) ? null : ${iterator}, $at = 0, $step`;
  const goesOn = pick('$at < $list.length', '!($step = $iterator.next()).done');
  return [
    { start: loop.start, end: list.start, text: 'for (let $list = (' },
    { start: list.end, end: loop.body.start, text: `), ${state}; ${goesOn}; $at++) { ${declaration}; ` },
    { start: loop.end, end: loop.end, text: ' }' },
  ];
}

export function withIndexedLoops(path, text) {
  const edits = [];
  let generators = 0;
  const enter = ({ generator }) => (generators += Number(generator));
  const leave = ({ generator }) => (generators -= Number(generator));
  new Visitor({
    FunctionDeclaration: enter,
    FunctionExpression: enter,
    'FunctionDeclaration:exit': leave,
    'FunctionExpression:exit': leave,
    TryStatement({ finalizer }) {
      if (finalizer && generators > 0) throw new Error(`A generator in ${path} has a \`finally\`.`);
    },
    ForOfStatement(loop) {
      if (!loop.await && loop.left.type === 'VariableDeclaration') edits.push(...editsOf(loop, text));
    },
  }).visit(parseSync(path, text).program);
  let result = '';
  let at = 0;
  for (const edit of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

/** The plugin for esbuild. */
export const indexedLoops = {
  name: 'indexed-loops',
  setup({ initialOptions, onLoad }) {
    initialOptions.banner = { js: '"use strict"; const $isArray = Array.isArray;' };
    onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const text = await readFile(path, 'utf8');
      return {
        contents: /\bfor \(|\byield\b/.test(text) ? withIndexedLoops(path, text) : text,
        loader: 'ts',
      };
    });
  },
};
