@param String title
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="parts" content="?">
<title>${title} · Foamline</title>
<link rel="icon" href="/assets/icon.svg">
<link rel="stylesheet" href="/assets/console.css">
<link rel="stylesheet" href="/assets/forms.css">
<link rel="stylesheet" href="/assets/charts.css">
<script type="module" src="/assets/console.js"></script>
