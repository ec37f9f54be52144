import {provideZoneChangeDetection} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';
import 'mind-map-element';
import {App} from './app';

void bootstrapApplication(App, {providers: [provideZoneChangeDetection()]});
