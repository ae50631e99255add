@import dev.foamline.services.console.Page
@param String message
<!DOCTYPE html>
<html lang="en">
<head>
  @template.parts.head(title = "That did not work")
</head>
<body class="alone">
  <main class="card">
    <h1>That did not work</h1>
    <p>${Page.title(message)}</p>
    <a class="button primary" href="/">Back to the plant</a>
  </main>
</body>
</html>
