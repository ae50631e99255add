<!DOCTYPE html>
<html lang="en">
<head>
  @template.parts.head(title = "Log in")
</head>
<body>
<main class="alone">
  <form id="login" class="card" method="post">
    <h1>Foamline</h1>
    <label>Name <input name="name" autocomplete="username" autocapitalize="off" required autofocus></label>
    <label>Password <input name="password" type="password" autocomplete="current-password" required></label>
    <output></output>
    <button class="primary">Log in</button>
  </form>
</main>
</body>
</html>
