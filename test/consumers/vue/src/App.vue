<script setup lang="ts">
import type {MindMap, MindMapEventMap, NodeData} from 'mind-map-element';
import {reactive, ref} from 'vue';
import Votes from './Votes.vue';

const nodes = ref<NodeData[]>([
  {id: 'trip', label: 'Trip'},
  ...['Food', 'Stay', 'Cost'].map((label) => ({id: label.toLowerCase(), label, parent: 'trip'})),
]);
const reverse = () => nodes.value.push(...nodes.value.splice(1).reverse());

function echo(event: MindMapEventMap['mm-change']) {
  if (event.detail.origin !== 'markup') nodes.value = (event.target as MindMap).data.nodes;
}

const graph = reactive<{nodes: NodeData[]}>({nodes: [{id: 'a', label: 'A', data: {list: [1]}}, {id: 'b', label: 'B', parent: 'a'}]});
const options = reactive({nodeSpacing: 20});
const changes = ref(0);

function echoData(event: MindMapEventMap['mm-change']) {
  changes.value++;
  graph.nodes = (event.target as MindMap).data.nodes;
}

const x = ref<number | undefined>(40);
const saved = ref(JSON.stringify({nodes: [{id: 'plan', label: 'Plan'}]}));
</script>

<template>
  <button id="reverse" @click="reverse">Reverse</button>
  <output id="state">{{ nodes.map((node) => node.label).join(' ') }}</output>
  <mind-map id="list" editable @mm-change="echo">
    <mm-node v-for="node in nodes" :key="node.id" :node-id="node.id" :parent="node.parent" :label="node.label" />
  </mind-map>

  <mind-map id="rich">
    <mm-node id="poll" :x="x"><Votes /></mm-node>
  </mind-map>
  <button id="unset" @click="x = undefined">Unset</button>

  <mind-map id="proxy" :data="graph" hidden />

  <button id="push" @click="graph.nodes.push({id: 'c', label: 'C', parent: 'a'})">Push</button>
  <output id="changes">{{ changes }}</output>
  <mind-map id="bound" editable :data="{nodes: [...graph.nodes]}" :layout-options="options" @mm-change="echoData" />

  <button id="replace" @click="saved = JSON.stringify({nodes: [{id: 'new', label: 'New'}]})">Replace</button>
  <mind-map id="model" v-model="saved" editable />
  <output id="saved">{{ saved }}</output>
</template>
