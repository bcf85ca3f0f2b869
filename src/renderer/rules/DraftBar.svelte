<!-- Shown below every view while the configuration has unsaved edits. -->
<script lang="ts"></script>
