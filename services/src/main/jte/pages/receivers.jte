@import dev.foamline.services.alerting.delivery.DeliveryService
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@template.parts.layout(page = page, title = "Alert receivers", content = @`
  <h1>Alert receivers</h1>
  <p class="muted">Receivers have passwords and secrets, so they are listed in the plant file and not here. <a href="/manual/alerts#receivers">The manual has an example of each kind</a>.</p>
  <ul id="receivers" class="feed card" data-live>
    @for(DeliveryService.Status receiver : page.services().receivers())
      <li data-key="${receiver.id()}">
        @template.parts.badge(state = receiver.problem() != null ? "failing" : receiver.lastSent() == null ? "idle" : "working")
        <span><b>${receiver.id()}</b> <small>${PageContext.joined(PageContext.count(receiver.waiting(), "alert") + " waiting", receiver.lastSent() == null ? null : "last sent " + page.time(receiver.lastSent()), receiver.problem())}</small></span>
        @if(page.mayAdminister())<button data-test-alert="${receiver.id()}">Send a test alert</button>@endif
      </li>
    @else
      <li><span>There are none, so alerts show only in this console. <a href="/api/plant/export">Export the plant file</a>, add its receivers, and start the server with it.</span></li>
    @endfor
  </ul>
  <div id="tested"><output></output></div>
`)
