<script setup lang="ts">
import {ref} from 'vue';

const votes = ref(0);
</script>

<template>
  <button id="votes" @click="votes++">{{ votes }} votes</button>
</template>
