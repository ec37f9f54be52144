import 'mind-map-element/vue';
import {createApp} from 'vue';
import App from './App.vue';

createApp(App).mount('#app');
