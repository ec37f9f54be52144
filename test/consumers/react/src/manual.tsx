import type {GraphData, MindMap} from 'mind-map-element';
import {useState} from 'react';
// The test writes manual/ from docs/frameworks.md.
import {Plan} from '../manual/plan';

export function Planner() {
  const [data, setData] = useState<GraphData>({nodes: [{id: 'plan', label: 'Plan'}]});
  return (
    <>
      <output id="state">{data.nodes.map((node) => node.label).join(' ')}</output>
      <Plan data={data} onChange={({target}: {target: MindMap}) => setData(target.data)} />
    </>
  );
}
