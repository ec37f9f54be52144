import {Component, CUSTOM_ELEMENTS_SCHEMA, type DoCheck} from '@angular/core';
import {FormControl, FormsModule, ReactiveFormsModule} from '@angular/forms';
import 'mind-map-element';
import type {MindMap, MindMapEventMap, NodeData} from 'mind-map-element';
import {MindMapValue} from '../manual/mind-map-value';

const PLAN = JSON.stringify({nodes: [{id: 'plan', label: 'Plan'}]});

@Component({
  selector: 'app-root',
  imports: [FormsModule, ReactiveFormsModule, MindMapValue],
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <button id="reverse" (click)="reverse()">Reverse</button>
    <output id="state">{{ labels }}</output>
    <mind-map id="list" editable (mm-change)="echo($event)">
      @for (node of nodes; track node.id) {
        <mm-node [id]="node.id" [parent]="node.parent" [label]="node.label" />
      }
    </mind-map>

    <button id="simulate" (click)="layout = 'force'">Simulate</button>
    <output id="selected">{{ selected }}</output>
    <mind-map id="bound" [data]="network" [layout]="layout" [viewport]="null" (mm-select)="selected = $event.detail.ids.join(' ')" />

    <mind-map id="model" editable ngDefaultControl [(ngModel)]="saved" />
    <output id="saved">{{ saved }}</output>

    <button id="clear" (click)="control.reset()">Clear</button>
    <button id="disable" (click)="control.disable()">Disable</button>
    <mind-map id="reactive" editable ngDefaultControl [formControl]="control" />
    <output id="control">{{ control.value }}</output>

    <mind-map id="fields" editable mindMapValue [formControl]="withFields">
      <mm-node id="budget" label="Budget"><mm-node id="sum"><input id="amount"></mm-node></mm-node>
    </mind-map>
    <button id="write" (click)="withFields.setValue(saved)">Write</button>
    <button id="lock" (click)="withFields.disable()">Lock</button>
    <output id="touched">{{ withFields.touched }}</output>
    <output id="with-fields">{{ withFields.value }}</output>
  `,
})
export class App implements DoCheck {
  nodes: NodeData[] = [
    {id: 'trip', label: 'Trip'},
    ...['Food', 'Stay', 'Cost'].map((label) => ({id: label.toLowerCase(), label, parent: 'trip'})),
  ];
  network = {nodes: Array.from({length: 12}, (_, i) => ({id: `n${i}`, parent: i ? `n${i >> 2}` : undefined}))};
  layout = 'mindmap';
  selected = '';
  saved = PLAN;
  control = new FormControl(PLAN);
  withFields = new FormControl<string | null>(null);

  get labels() {
    return this.nodes.map((node) => node.label).join(' ');
  }

  reverse() {
    this.nodes = [this.nodes[0], ...this.nodes.slice(1).reverse()];
  }

  echo(event: MindMapEventMap['mm-change']) {
    if (event.detail.origin !== 'markup') this.nodes = (event.target as MindMap).data.nodes;
  }

  ngDoCheck() {
    const page = window as {checks?: number};
    page.checks = (page.checks ?? 0) + 1;
  }
}
