<script lang="ts">
  const { size = 14 }: { size?: number } = $props();
</script>

<span aria-hidden="true" style:width="{size}px" style:height="{size}px"></span>

<style>
  span {
    display: inline-block;
    flex: none;
    border: 2px solid var(--border-strong);
    border-top-color: var(--accent);
    border-radius: 50%;
    /* Steps spare the processor, which the check needs, where there is no graphics card. */
    animation: turn 1s steps(12) infinite;
  }
  @keyframes turn {
    to {
      transform: rotate(1turn);
    }
  }
  @media (prefers-reduced-motion) {
    span {
      animation: none;
    }
  }
</style>
