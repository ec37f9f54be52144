import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {test} from 'node:test';

const entry = new URL('../../dist/simulation.js', import.meta.url).href;

/** Runs a script in a process of its own, and returns what it prints. */
const run = (before, script) => execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '--eval', `
  ${before}
  const {Simulation, manyBody, collide} = await import(${JSON.stringify(entry)});
  const make = (nodeCount, backend) => new Simulation({nodeCount, backend, forces: [manyBody(), collide()]});
  ${script}
`], {encoding: 'utf8'}).trim();

const hosts = {
  'has no WebAssembly': 'delete globalThis.WebAssembly;',
  'forbids WebAssembly': 'WebAssembly.Module = function () { throw new WebAssembly.CompileError("Refused"); };',
  'has no memory to give': 'WebAssembly.Memory = function () { throw new RangeError("Out of memory"); };',
};

for (const [name, before] of Object.entries(hosts)) {
  test(`a host that ${name} runs the twin, unless SIMD was asked for`, () => {
    const printed = run(before, 'console.log(make(5).tick(3).backend); try { make(5, "simd"); } catch (error) { console.log(error.message); }');
    assert.match(printed, /^js\n.*"simd" can't run here/);
  });
}

test('the memory of dropped simulations is collected, large and small', () => {
  const [held, left] = run('', `
    const megabytes = async () => {
      for (let round = 0; round < 4; round++) await new Promise((resolve) => setTimeout(resolve, 10, gc()));
      return process.memoryUsage().external / 2 ** 20;
    };
    const all = Array.from({length: 510}, (_, index) => make(index < 10 ? 50000 : 1000));
    console.log(await megabytes());
    all.length = 0;
    console.log(await megabytes());
  `).split('\n').map(Number);
  assert.ok(held > 100, `${held} MB while held`);
  assert.ok(left < 20, `${left} MB once dropped`);
});

test('forces from another copy of the module give the same result', async () => {
  const [one, other] = await Promise.all([import(entry), import(`${entry}?copy`)]);
  const place = ({manyBody, link}) => new one.Simulation({nodeCount: 9, links: [[0, 1]], forces: [manyBody(), link()]}).tick(50).kinetics.position;
  assert.notEqual(one.manyBody, other.manyBody);
  assert.deepEqual(place(other), place(one));
});
