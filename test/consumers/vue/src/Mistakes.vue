<!-- Never shown. The build fails unless the typings catch each of these. -->
<template>
  <!-- @vue-expect-error -->
  <mind-map theme="purple" />
  <!-- @vue-expect-error -->
  <mind-map @mm-select="(event) => event.detail.nothing" />
  <!-- @vue-expect-error -->
  <mm-node shape="star" />
</template>
