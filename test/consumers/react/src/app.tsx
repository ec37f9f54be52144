import type {GraphData, NodeData} from 'mind-map-element';
import 'mind-map-element/react';
import {useEffect, useState} from 'react';

const TRIP: NodeData[] = [
  {id: 'trip', label: 'Trip'},
  ...['Food', 'Stay', 'Cost'].map((label) => ({id: label.toLowerCase(), label, parent: 'trip'})),
];

function useHydrated() {
  const [hydrated, setHydrated] = useState(false);
  useEffect(() => setHydrated(true), []);
  return hydrated;
}

function List() {
  const [nodes, setNodes] = useState(TRIP);
  const hydrated = useHydrated();
  return (
    <>
      <button id="reverse" onClick={() => setNodes([nodes[0], ...nodes.slice(1).reverse()])}>Reverse</button>
      <output id="state">{nodes.map((node) => node.label).join(' ')}</output>
      <mind-map id="list" editable onmm-change={hydrated ? ({detail, target}) => detail.origin !== 'markup' && setNodes(target.data.nodes) : undefined}>
        {nodes.map(({id, parent, label}) => <mm-node key={id} id={id} parent={parent}>{label}</mm-node>)}
      </mind-map>
    </>
  );
}

function Bound() {
  const [data, setData] = useState<GraphData>({nodes: [{id: 'a', label: 'A'}, {id: 'b', label: 'B', parent: 'a'}]});
  const [selected, setSelected] = useState<string[]>([]);
  const bindings: React.JSX.IntrinsicElements['mind-map'] = {
    data,
    'onmm-change': ({target}) => setData(target.data),
    'onmm-select': ({detail}) => setSelected(detail.ids),
  };
  return (
    <>
      <output id="selected">{selected.join(' ')}</output>
      <output id="count">{data.nodes.length}</output>
      <mind-map id="bound" editable max-zoom={2} {...(useHydrated() && bindings)} />
    </>
  );
}

function Votes() {
  const [votes, setVotes] = useState(0);
  return <button id="votes" onClick={() => setVotes(votes + 1)}>{votes} votes</button>;
}

export function App() {
  return (
    <>
      <List />
      <Bound />
      <mind-map id="rich"><mm-node id="poll"><Votes /></mm-node></mind-map>
    </>
  );
}
