import {Directive, ElementRef, inject} from '@angular/core';
import {type ControlValueAccessor, NG_VALUE_ACCESSOR} from '@angular/forms';
import type {MindMap} from 'mind-map-element';

@Directive({
  selector: 'mind-map[mindMapValue]',
  providers: [{provide: NG_VALUE_ACCESSOR, useExisting: MindMapValue, multi: true}],
  host: {'(input)': '$event.target === map ? changed(map.value) : null', '(focusout)': 'touched()'},
})
export class MindMapValue implements ControlValueAccessor {
  map = inject<ElementRef<MindMap>>(ElementRef).nativeElement;
  changed: (value: string) => void = () => {};
  touched = () => {};

  writeValue(value: string | null) { this.map.value = value; }
  registerOnChange(changed: (value: string) => void) { this.changed = changed; }
  registerOnTouched(touched: () => void) { this.touched = touched; }
  setDisabledState(disabled: boolean) { this.map.disabled = disabled; }
}
