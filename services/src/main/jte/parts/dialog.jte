@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.access.UserRole
@import dev.foamline.services.web.console.PageContext
@param PageContext page
<dialog id="ask" aria-labelledby="ask-title">
  <form>
    <h2 id="ask-title">Confirm</h2>
    <p id="ask-explain" class="muted"></p>
    <ul id="ask-changes" hidden></ul>
    <output></output>
    <label data-when="failed">The failed panels
      <select name="failed" required>
        <option value="">Choose…</option>
        <option value="leave">Leave them held, and release the others</option>
        <option value="include">Release them too</option>
      </select>
    </label>
    <label data-when="from">Start at <input name="from" type="datetime-local"><small>Empty: after the latest point.</small></label>
    <label data-when="for">For
      <select name="for">
        <option value="1h">1 hour</option>
        <option value="8h">8 hours</option>
        <option value="1d">1 day</option>
        <option value="7d">7 days</option>
      </select>
    </label>
    <label data-when="panel">Panel <input name="panel" autocomplete="off"></label>
    <label data-when="thickness">Thickness, ${page.units().length().symbol()} <input name="thickness" data-unit="${page.units().length().unit().symbol()}" inputmode="decimal" autocomplete="off"></label>
    <label data-when="value"><span id="ask-value">Value</span> <input name="value" inputmode="decimal" required autocomplete="off"></label>
    <label data-when="password">New password <input name="password" type="password" minlength="8" autocomplete="new-password"><small>Empty: it stays.</small></label>
    <label data-when="role">Role
      <select name="role">@for(UserRole role : UserRole.values())<option value="${RecordJson.symbol(role)}">${PageContext.title(PageContext.word(role))}</option>@endfor</select>
    </label>
    <label data-when="cause">Cause
      <select name="cause"><option value="">Not given</option>@for(String code : page.plant().causeCodes())<option value="${code}">${code}</option>@endfor</select>
    </label>
    <label data-when="action">Action taken
      <select name="action"><option value="">Not given</option>@for(String code : page.plant().actionCodes())<option value="${code}">${code}</option>@endfor</select>
    </label>
    <label><span id="ask-reason">Reason</span> <input name="reason" maxlength="2000" autocomplete="off"></label>
    @template.parts.who(page)
    <div class="row">
      <button class="primary" type="submit">Confirm</button>
      <button type="button" data-close>Cancel</button>
    </div>
  </form>
</dialog>
