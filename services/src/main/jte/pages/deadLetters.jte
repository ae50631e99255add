@import dev.foamline.schemas.DeadLetter
@import dev.foamline.services.readmodel.index.IndexQuery
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param IndexQuery.Page<DeadLetter> found
@template.parts.layout(page = page, title = "Rejected data", content = @`
  <h1>Rejected data</h1>
  <p class="muted">Records and files that Foamline could not use, which the manual calls dead letters. Mend the cause and send them again.</p>
  <div id="found" class="card" data-live>
    <ul class="feed">
      @for(IndexQuery.Entry<DeadLetter> entry : found.entries())
        <li data-key="${entry.position().key()}">
          <span>${entry.value().getReason()} <small>${entry.value().getTopic()}, partition ${entry.value().getPartition()}, offset ${entry.value().getOffset()}</small></span>
          <time>${page.exactTime(entry.written())}</time>
        </li>
      @endfor
    </ul>
    @template.parts.more(page = page, found = found, none = @`Nothing has been rejected.`)
  </div>
`)
